// The first half of an authorization: an intent that is not confirmed. It moves no money, so it has no
// idempotency key, and one whose answer is lost is simply never used. The card travels only here.
import {
  Refused,
  type AuthorizationRequest,
  type Preliminary,
  type Receipt,
  type Verdict,
} from '@tillframe/protocol/acquirer';
import type { BillingDetails } from '@tillframe/protocol/objects/shared';
import type { Stripe } from 'stripe';
import { describe, isRejection } from './errors.ts';
import { metadataFor } from './metadata.ts';
import { declineOf } from './outcomes.ts';

type Method = Pick<AuthorizationRequest['method'], 'type' | 'billing' | 'card' | 'values'>;

/** Well within the gateway's timeout, so that a silent upstream is refusing, and a backup takes over. */
const SOON = { timeout: 3000 };

/** The client sends `null` as an empty value, which Stripe refuses for a new object. */
function withoutNulls(values: Record<string, string | null>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );
}

function billingParams({ address, ...contact }: BillingDetails) {
  return { ...withoutNulls(contact), address: withoutNulls(address) };
}

export function createMethod(stripe: Stripe, { type, billing, card, values }: Method) {
  const details = card
    ? { number: card.number, exp_month: card.expMonth, exp_year: card.expYear, cvc: card.cvc }
    : values;
  const params = { type, [type]: details, billing_details: billingParams(billing) };
  return stripe.paymentMethods.create(params, SOON);
}

/** A saved method gets a Customer of its own, to which the upstream ties the shopper's agreement. */
async function payerFor(stripe: Stripe, request: AuthorizationRequest) {
  const { method, agreement, savesFor, offSession, reference } = request;
  const { method: saved, customer } = agreement ?? {};
  if (saved && customer) {
    if (method.card) {
      const card = { exp_month: method.card.expMonth, exp_year: method.card.expYear };
      await stripe.paymentMethods.update(saved, { card }, SOON);
    }
    return { payment_method: saved, customer };
  }
  const { id } = await createMethod(stripe, method);
  if (!savesFor || offSession) return { payment_method: id, customer: undefined };
  const owner = await stripe.customers.create({ metadata: metadataFor(reference) }, SOON);
  return { payment_method: id, customer: owner.id };
}

async function createIntent(stripe: Stripe, request: AuthorizationRequest): Promise<Receipt> {
  const { purpose, amount, currency, method, threeDSecure, offSession } = request;
  const payer = await payerFor(stripe, request);
  const usage = offSession ? undefined : (request.savesFor ?? undefined);
  const terms = {
    ...payer,
    allowed_payment_method_types: [method.type],
    metadata: metadataFor(request.reference),
    payment_method_options:
      method.card && !offSession ? { card: { request_three_d_secure: threeDSecure } } : undefined,
  };
  const { id } = await (purpose === 'setup'
    ? stripe.setupIntents.create({ ...terms, usage }, SOON)
    : stripe.paymentIntents.create(
        {
          ...terms,
          amount,
          currency,
          capture_method: purpose === 'hold' ? 'manual' : 'automatic',
          setup_future_usage: usage,
        },
        SOON,
      ));
  return {
    intent: id,
    method: payer.payment_method,
    ...(payer.customer && { customer: payer.customer }),
  };
}

export async function prepare(
  stripe: Stripe,
  request: AuthorizationRequest,
): Promise<Preliminary | Verdict> {
  try {
    return { status: 'prepared', receipt: await createIntent(stripe, request) };
  } catch (error) {
    if (!isRejection(error)) throw new Refused(describe(error));
    if (error.rawType === 'card_error') return { status: 'declined', decline: declineOf(error) };
    const cause = [error.code, error.param].filter(Boolean).join(', ') || 'an invalid request';
    return { status: 'unsupported', reason: `this payment (${cause})` };
  }
}
