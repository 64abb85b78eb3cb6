import type { RefundAnswer, RequestOf } from '@tillframe/protocol/acquirer';
import type { Stripe } from 'stripe';
import { isRejection } from './errors.ts';
import { intentIdOf } from './intents.ts';
import { metadataFor, subjectOf } from './metadata.ts';

/** A webhook usually comes first. */
export const LOOK_AGAIN_MS = 3_600_000;

function answerOf({ status, balance_transaction, failure_reason }: Stripe.Refund): RefundAnswer {
  if (status === 'succeeded') return { status, wasSent: true };
  const wasSent = Boolean(balance_transaction);
  return status === 'failed' || status === 'canceled'
    ? { status: 'failed', wasSent, failureReason: failure_reason }
    : { status: 'pending', wasSent, askAgainInMs: LOOK_AGAIN_MS };
}

async function findRefund(stripe: Stripe, payment_intent: string, id: string) {
  for await (const made of stripe.refunds.list({ payment_intent, limit: 100 })) {
    if (subjectOf(made.metadata)?.refund === id) return made;
  }
  return undefined;
}

/** The key covers requests that race, and the look beforehand those that come after the key has lapsed. */
export async function refund(stripe: Stripe, request: RequestOf<'refund'>): Promise<RefundAnswer> {
  const { reference, refund: id, amount } = request;
  const payment_intent = intentIdOf(request.original);
  const earlier = await findRefund(stripe, payment_intent, id);
  if (earlier) return answerOf(earlier);
  try {
    const params = { payment_intent, amount, metadata: metadataFor({ ...reference, refund: id }) };
    const options = { idempotencyKey: `refund-${payment_intent}-${id}` };
    return answerOf(await stripe.refunds.create(params, options));
  } catch (error) {
    if (!isRejection(error)) throw error;
    const isDisputed = error.code === 'charge_disputed';
    const failureReason = isDisputed ? 'charge_for_pending_refund_disputed' : 'declined';
    return { status: 'failed', wasSent: false, failureReason };
  }
}
