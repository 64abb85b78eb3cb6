// The two ways in which a merchant ends an intent.
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { Attempt } from '../attempts/attempt.ts';
import { runAttempt } from '../attempts/engine.ts';
import { beginCapture, holdExpired, releaseHold } from '../attempts/holds.ts';
import { findLiveAttempt } from '../attempts/queries.ts';
import { editCharge } from '../charges/edit.ts';
import { charges } from '../charges/table.ts';
import type { Call } from '../http/route.ts';
import { catchUp } from '../intents/pending-action.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import type { CancelParams, CaptureParams } from './params.ts';
import { paymentIntents, type StoredPayment } from './table.ts';
import { withoutWaitingAttempt, withTerms } from './terms.ts';

async function holdOf(work: Work, intentId: string): Promise<Attempt> {
  const attempt = await findLiveAttempt(work, intentId);
  if (attempt?.stage !== 'held') throw new Error(`${intentId} requires capture, and has no hold.`);
  return attempt;
}

export async function capturePaymentIntent(call: Call<CaptureParams>): Promise<PaymentIntent> {
  const { scope, id, params } = call;
  const { stage } = await runAttempt(call, async (work) => {
    const stored = await paymentIntents.get(work, id);
    paymentIntents.assertAllows(stored.object, 'capture');
    const attempt = await holdOf(work, id);
    await editCharge(work, await charges.get(work, attempt.recordId), params);
    await paymentIntents.move(work, await withTerms(work, stored, params), 'capture');
    return beginCapture(work, attempt, params.amount_to_capture, 'amount_to_capture');
  });
  if (stage === 'released') throw holdExpired();
  return (await paymentIntents.get(scope, id)).object;
}

export async function cancelPayment(
  work: Work,
  stored: StoredPayment,
  reason: PaymentIntent['cancellation_reason'],
): Promise<PaymentIntent> {
  const { object: intent } = stored;
  paymentIntents.assertAllows(intent, 'cancel');
  if (intent.status === 'requires_capture') await releaseHold(work, await holdOf(work, intent.id));
  const canceled = await paymentIntents.move(
    work,
    await withoutWaitingAttempt(work, stored),
    'cancel',
    {
      amount_capturable: 0,
      canceled_at: nowInSeconds(work),
      cancellation_reason: reason,
    },
  );
  return canceled.object;
}

export async function cancelPaymentIntent({
  scope,
  id,
  params,
  commit,
}: Call<CancelParams>): Promise<PaymentIntent> {
  await catchUp(scope, (await paymentIntents.get(scope, id)).object);
  return commit(async (work) => {
    const stored = await paymentIntents.get(work, id);
    if (stored.object.status !== 'requires_capture')
      paymentIntents.assertHasNoParent(stored, 'cancel');
    return cancelPayment(work, stored, params.cancellation_reason ?? null);
  });
}
