export type IntentKind = 'payment_intent' | 'setup_intent';

/** The intent that a client secret belongs to, if it has the form of one. */
export function intentOf(clientSecret: string): { id: string; kind: IntentKind } | undefined {
  const id = /^((?:pi|seti)_[A-Za-z0-9]+)_secret_\w+$/.exec(clientSecret)?.[1];
  return id ? { id, kind: id.startsWith('pi') ? 'payment_intent' : 'setup_intent' } : undefined;
}
