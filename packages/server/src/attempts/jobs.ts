import { HOUR, MINUTE, SECOND } from '../durations.ts';
import { backoff } from '../jobs/backoff.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { referenceOf, withinTimeout } from './acquirer-call.ts';
import { awaitsShopper, isFinished } from './attempt.ts';
import { advanceOrThrow, changeAttempt } from './engine.ts';
import { EXPIRED } from './failures.ts';
import { failAttempt } from './finish.ts';
import { getAttempt } from './queries.ts';

const TIME_TO_ACT_MS = HOUR;

/** Settles an attempt that no request or notification did, and expires one that was left open. */
export const advanceAttemptJob: JobHandler = async (scope, attemptId, runs) => {
  const attempt = await advanceOrThrow(scope, await getAttempt(scope, attemptId));
  if (isFinished(attempt)) return undefined;
  const nextLook = backoff(runs, 10 * SECOND, 5 * MINUTE);
  if (!awaitsShopper(attempt)) return nextLook;

  const timeLeft = attempt.createdAt + TIME_TO_ACT_MS - scope.clock.now();
  if (timeLeft > 0) return Math.min(timeLeft, nextLook);
  const after = await changeAttempt(scope, attempt, (work, current) =>
    failAttempt(work, current, EXPIRED),
  );
  return isFinished(after) ? undefined : nextLook;
};

export const reverseAttemptJob: JobHandler = (scope, attemptId) =>
  withinTimeout(scope, scope.acquirer.reverse(referenceOf(scope, attemptId)));
