import { isTransient } from '../acquirers/link.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../durations.ts';
import { backoff } from '../jobs/backoff.ts';
import { FAILURE } from '../log.ts';
import { redact } from '../redact.ts';
import { transact, type Scope } from '../scope.ts';
import { isUnsettled, isWaiting, messageAbout, timeToActOf, type Attempt } from './attempt.ts';
import { advanceOrThrow, changeAttempt, leaveToJob, standsAsItDid } from './engine.ts';
import { EXPIRED } from './failures.ts';
import { failAttempt } from './finish.ts';
import { sendFollowUp } from './follow-up.ts';
import { hasLapsed, lapseHold, untilLookAtHold } from './holds.ts';
import { getAttempt, updateAttempt } from './queries.ts';
import { recordReturn } from './reversals.ts';
import { untilStuck } from './stuck.ts';
import { FIRST_LOOK_MS } from './waiting.ts';

/** With the runner's backoff, these take 9 to 19 minutes. */
const INQUIRIES_BEFORE_REVERSAL = 11;

function deadlineOf(attempt: Attempt): number {
  return attempt.actBy ?? attempt.createdAt + timeToActOf(attempt);
}

/** It looks now and then for news whose notification was lost, and seldom where the wait is days long. */
function untilNextLook(attempt: Attempt, now: number, runs: number): number {
  const { expectedAt = now } = attempt;
  const untilDeadline = isWaiting(attempt) ? deadlineOf(attempt) - now : Infinity;
  return Math.min(
    untilDeadline,
    expectedAt > now ? expectedAt - now : Infinity,
    backoff(runs, FIRST_LOOK_MS, untilDeadline > HOUR ? HOUR : 5 * MINUTE),
  );
}

async function expireIfDue(scope: Scope, attempt: Attempt): Promise<Attempt> {
  if (attempt.stage === 'held' && hasLapsed(scope, attempt))
    return changeAttempt(scope, attempt, (work, current) => lapseHold(work, current));
  if (isWaiting(attempt) && scope.clock.now() >= deadlineOf(attempt)) {
    return changeAttempt(scope, attempt, (work, current) => failAttempt(work, current, EXPIRED));
  }
  return attempt;
}

/** Whether to stop waiting for an authorization's answer, and reverse it. */
function isHopeless({ acquirers, clock }: Scope, attempt: Attempt, runs: number): boolean {
  if (attempt.stage !== 'authorizing') return false;
  if (runs >= INQUIRIES_BEFORE_REVERSAL) return true;
  if (acquirers.abilitiesOf(attempt.acquirer).canInquire) return false;
  // A node that starts voids every lease, so the sender may be alive and about to get its answer.
  return attempt.isDelayed || clock.now() >= attempt.createdAt + acquirers.longestCallMs;
}

/** Committed before the reversal is sent, so that an approval which turns up meanwhile is not believed. */
function startReversal(scope: Scope, attempt: Attempt): Promise<Attempt> {
  return changeAttempt(scope, attempt, (work, current) =>
    updateAttempt(work, current, { stage: 'reversing' }),
  );
}

async function advanceAsJob(scope: Scope, attempt: Attempt, isSender: boolean): Promise<Attempt> {
  try {
    return await advanceOrThrow(scope, attempt, isSender);
  } catch (error) {
    // A hold lapses on time, whether or not its acquirer answers.
    if (isTransient(error) && attempt.stage === 'held') {
      scope.log(`Hold ${attempt.id} could not be looked up. ${redact(error.message)}`, FAILURE);
      return attempt;
    }
    const current = await getAttempt(scope, attempt.id);
    // To ask again would be of no use, and a reversal lets the shopper try anew.
    if (isTransient(error) && error.answer === 'final' && current.stage === 'authorizing') {
      scope.log(`Attempt ${attempt.id} is being reversed. ${redact(error.message)}`, FAILURE);
      await startReversal(scope, current);
      return transact(scope, (work) => leaveToJob(work, attempt.id));
    }
    // A step on the way has replaced this job with a stand-in, which would wait out its lease.
    if (!standsAsItDid(current, attempt))
      await transact(scope, (work) => leaveToJob(work, attempt.id));
    throw error;
  }
}

/** Settles an attempt that no request or notification did, and expires one that was left open. */
export const advanceAttemptJob = untilStuck('advance_attempt', async (scope, attemptId, runs) => {
  const found = await getAttempt(scope, attemptId);
  const current = isHopeless(scope, found, runs) ? await startReversal(scope, found) : found;
  const hasStartedReversal = current.stage === 'reversing' && found.stage !== 'reversing';
  const advanced = await advanceAsJob(scope, current, hasStartedReversal);
  const attempt = await expireIfDue(scope, advanced);

  const now = scope.clock.now();
  if (isUnsettled(attempt)) return SECOND;
  if (attempt.stage === 'held') return untilLookAtHold(scope, attempt);
  return isWaiting(attempt) || attempt.stage === 'pending'
    ? untilNextLook(attempt, now, runs)
    : undefined;
});

export const reverseAttemptJob = untilStuck('reverse_attempt', async (scope, attemptId, runs) => {
  const attempt = await getAttempt(scope, attemptId);
  const { returnedAmount, askAgainInMs } = await sendFollowUp(scope, attempt, 'reverse', {
    ...messageAbout(scope, attempt),
    isRepeat: runs > 0 || attempt.history.some(({ stage }) => stage === 'reversing'),
  });
  await transact(scope, async (work) =>
    recordReturn(work, await getAttempt(work, attemptId), returnedAmount),
  );
  // Should the notification of late money be lost, the shopper waits for it a day at most.
  return askAgainInMs && Math.min(askAgainInMs, DAY);
});
