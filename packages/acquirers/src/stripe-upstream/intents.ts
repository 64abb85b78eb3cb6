// An attempt is one PaymentIntent at the upstream, or one SetupIntent. Its receipt names it.
import type { Original } from '@tillframe/protocol/acquirer';
import type { Stripe } from 'stripe';
import { isRejection } from './errors.ts';

export type Intent = Stripe.PaymentIntent | Stripe.SetupIntent;

export const WITH_CHARGE = { expand: ['latest_charge'] };
export const WITH_METHOD = { expand: ['payment_method'] };

export function intentIdOf({ receipt }: Original): string {
  const id = receipt?.['intent'];
  if (!id) throw new Error('The payment was not made through an upstream of this kind.');
  return id;
}

export function retrieveIntent(stripe: Stripe, original: Original): Promise<Intent> {
  return original.purpose === 'setup'
    ? stripe.setupIntents.retrieve(intentIdOf(original), WITH_METHOD)
    : stripe.paymentIntents.retrieve(intentIdOf(original), WITH_CHARGE);
}

/** Where the upstream says no, the intent has moved on, and how it stands is the answer. */
export function orAsItStands(
  stripe: Stripe,
  original: Original,
  change: Promise<Intent>,
): Promise<Intent> {
  return change.catch((error: unknown) => {
    if (isRejection(error)) return retrieveIntent(stripe, original);
    throw error;
  });
}
