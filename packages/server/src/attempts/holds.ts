// What becomes of money that is held: it is captured, or released, or the hold lapses.
import type { Capture } from '@tillframe/protocol/acquirer';
import { formatAmount } from '@tillframe/protocol/money/currencies';
import { recordCapture } from '../charges/capture.ts';
import { charges } from '../charges/table.ts';
import { applyClaims } from '../disputes/claims.ts';
import { emit } from '../events/emit.ts';
import { invalidRequest, type ApiError } from '../http/api-error.ts';
import { cancelJob, scheduleStandIn } from '../jobs/queue.ts';
import { assertAmountStep } from '../params/money.ts';
import type { Work } from '../scope.ts';
import { advanceJob, type Attempt } from './attempt.ts';
import { tellOwner } from './owners.ts';
import { updateAttempt } from './queries.ts';
import { scheduleReversal } from './reversals.ts';

export function holdExpired(): ApiError {
  return invalidRequest('The authorization has expired, and its money can no longer be captured.', {
    code: 'charge_expired_for_capture',
  });
}

export function hasLapsed(work: Pick<Work, 'clock'>, { captureBefore }: Attempt): boolean {
  return captureBefore !== null && work.clock.now() >= captureBefore;
}

/** `param` is the name under which the request gives the amount. The caller goes on to send it. */
export async function beginCapture(
  work: Work,
  attempt: Attempt,
  asked: number | undefined,
  param: string,
) {
  const { amount: held, currency } = attempt;
  const amount = asked ?? held;
  work.acquirers.assertSetUp(attempt.acquirer);
  if (hasLapsed(work, attempt)) throw holdExpired();
  if (amount > held) {
    const message = `At most the ${formatAmount(held, currency)} that was authorized can be captured.`;
    throw invalidRequest(message, { code: 'amount_too_large', param });
  }
  assertAmountStep({ amount, currency }, param);
  await scheduleStandIn(work, advanceJob(attempt));
  return updateAttempt(work, attempt, {
    stage: 'capturing',
    captureAmount: amount,
    isDelayed: false,
  });
}

/** For a caller that is itself moving the owner on. */
export async function releaseHold(work: Work, attempt: Attempt): Promise<Attempt> {
  await cancelJob(work, advanceJob(attempt));
  await scheduleReversal(work, attempt);
  return updateAttempt(work, attempt, { stage: 'released' });
}

export async function lapseHold(work: Work, attempt: Attempt): Promise<Attempt> {
  const released = await releaseHold(work, attempt);
  await emit(work, 'charge.expired', (await charges.get(work, attempt.recordId)).object);
  await tellOwner(work, released, { event: 'lapse' });
  return released;
}

export async function finishCapture(
  work: Work,
  attempt: Attempt,
  capture: Capture,
): Promise<Attempt> {
  if (capture.status === 'closed') return lapseHold(work, attempt);
  await cancelJob(work, advanceJob(attempt));
  const captured = await updateAttempt(work, attempt, { stage: 'succeeded' });
  await recordCapture(work, captured, capture);
  await tellOwner(work, captured, { event: 'succeed' });
  await applyClaims(work, captured, capture.claims);
  return captured;
}
