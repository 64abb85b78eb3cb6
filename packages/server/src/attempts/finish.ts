// The ways in which an attempt ends. Each commits with all that follows from it.
import type { Verdict } from '@tillframe/protocol/acquirer';
import type { PaymentError } from '@tillframe/protocol/objects/payment-intent';
import { recordCharge } from '../charges/record.ts';
import { cancelJob, scheduleJob } from '../jobs/queue.ts';
import { chargeSubjectOf, onFailed, onSucceeded } from '../payment-intents/attempt-effects.ts';
import { forgetCvc } from '../payment-methods/card.ts';
import { paymentMethods, type StoredMethod } from '../payment-methods/table.ts';
import type { Work } from '../scope.ts';
import type { Attempt } from './attempt.ts';
import { ABANDONED, declineError } from './failures.ts';
import { updateAttempt } from './queries.ts';

async function close(work: Work, attempt: Attempt, failure: PaymentError | null): Promise<Attempt> {
  await cancelJob(work, 'advance_attempt', attempt.id);
  return updateAttempt(work, attempt, { stage: failure ? 'failed' : 'succeeded', failure });
}

async function withChecks(work: Work, method: StoredMethod, { checks }: Verdict) {
  const { card } = method.object;
  return card && checks
    ? paymentMethods.update(work, method, { card: { ...card, checks } })
    : method;
}

export async function finishWithVerdict(
  work: Work,
  attempt: Attempt,
  verdict: Verdict,
): Promise<Attempt> {
  const method = await withChecks(
    work,
    await paymentMethods.get(work, attempt.paymentMethodId),
    verdict,
  );
  await forgetCvc(work, method);
  const subject = await chargeSubjectOf(work, attempt);

  if (verdict.status === 'approved') {
    const charge = await recordCharge(work, attempt, method.object, subject, verdict);
    await onSucceeded(work, attempt, charge);
    return close(work, attempt, null);
  }
  const error = declineError(method.object.type, verdict.decline);
  const charge = await recordCharge(work, attempt, method.object, subject, { error });
  const failure = { ...error, charge: charge.id, payment_method: method.object };
  await onFailed(work, attempt, failure);
  return close(work, attempt, failure);
}

/**
 * Ends an attempt that the acquirer has not decided. Where money could still move, the attempt is
 * reversed, so that a shopper who pays at the bank after all gets it back.
 */
async function giveUp(work: Work, attempt: Attempt, error: PaymentError) {
  const method = await paymentMethods.get(work, attempt.paymentMethodId);
  const failure: PaymentError = { ...error, payment_method: method.object };
  if (attempt.stage === 'redirected') await scheduleJob(work, 'reverse_attempt', attempt.id, 0);
  if (attempt.stage !== 'authenticating') {
    const subject = await chargeSubjectOf(work, attempt);
    failure.charge = (await recordCharge(work, attempt, method.object, subject, { error })).id;
  }
  return { failure, closed: await close(work, attempt, failure) };
}

export async function failAttempt(
  work: Work,
  attempt: Attempt,
  error: PaymentError,
): Promise<Attempt> {
  const { failure, closed } = await giveUp(work, attempt, error);
  await onFailed(work, attempt, failure);
  return closed;
}

/** For a caller that is itself moving the intent on: to a new attempt, or to being canceled. */
export async function abandonAttempt(work: Work, attempt: Attempt): Promise<PaymentError> {
  return (await giveUp(work, attempt, ABANDONED)).failure;
}
