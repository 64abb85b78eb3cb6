/** The id of the PaymentIntent that a client secret belongs to, if it has the form of one. */
export function intentIdOf(clientSecret: string): string | undefined {
  return /^(pi_[A-Za-z0-9]+)_secret_\w+$/.exec(clientSecret)?.[1];
}
