// Write first, call second. Requests, notifications and jobs all move an attempt through here, and
// may do so at the same time: the acquirer answers a reference once, and the first write wins.
import { isTransient } from '../acquirers/link.ts';
import { assertRoomInBalance } from '../balance/funds.ts';
import { SECOND } from '../durations.ts';
import type { Call } from '../http/route.ts';
import { newId, sortedToken } from '../ids.ts';
import { scheduleJob, scheduleStandIn } from '../jobs/queue.ts';
import { FAILURE } from '../log.ts';
import { describeError, redact } from '../redact.ts';
import { transact, type Scope, type Work } from '../scope.ts';
import { advanceJob, isUnsettled, type Attempt, type AttemptTerms } from './attempt.ts';
import { clearFailure } from './job-failures.ts';
import { nextStep } from './next-step.ts';
import { tellOwner } from './owners.ts';
import { getAttempt, insertAttempt, updateAttempt } from './queries.ts';
import { recordStep } from './record-step.ts';

export async function openAttempt(work: Work, terms: AttemptTerms): Promise<Attempt> {
  await assertRoomInBalance(work, terms);
  const attempt: Attempt = {
    ...terms,
    id: newId('att'),
    version: 1,
    createdAt: work.clock.now(),
    stage: 'authorizing',
    history: [{ stage: 'authorizing', at: work.clock.now() }],
    actionToken: sortedToken(25),
    acquirer: work.acquirers.route[0],
    isInDoubt: false,
    isDelayed: false,
    session: null,
    challenge: null,
    authentication: null,
    captureBefore: null,
    captureAmount: null,
    returnedAmount: 0,
    failure: null,
  };
  await insertAttempt(work, attempt);
  await scheduleStandIn(work, advanceJob(attempt));
  return attempt;
}

/** An attempt returns to `authorizing` after 3D Secure and at a backup, so the stage alone is no proof. */
export function standsAsItDid(current: Attempt, earlier: Attempt): boolean {
  return (
    current.stage === earlier.stage &&
    current.acquirer === earlier.acquirer &&
    (current.receipt === undefined) === (earlier.receipt === undefined) &&
    (current.authentication === null) === (earlier.authentication === null)
  );
}

/** Runs `change` unless the attempt has moved on since it was read. Resolves to what it is now. */
export function changeAttempt(
  scope: Scope,
  attempt: Attempt,
  change: (work: Work, current: Attempt) => Promise<Attempt>,
): Promise<Attempt> {
  return transact(scope, async (work) => {
    const current = await getAttempt(work, attempt.id);
    return standsAsItDid(current, attempt) ? change(work, current) : current;
  });
}

/**
 * Takes an attempt as far as it can go now. Throws where the acquirer gives no answer. `isSender`
 * says that this caller committed the attempt's move to `authorizing`, and so may send it unasked.
 */
export async function advanceOrThrow(
  scope: Scope,
  attempt: Attempt,
  isSender = false,
): Promise<Attempt> {
  const step = await nextStep(scope, attempt, isSender);
  if (!step) return attempt;
  let wasRecorded = false;
  const advanced = await transact(scope, async (work) => {
    const current = await getAttempt(work, attempt.id);
    wasRecorded = standsAsItDid(current, attempt);
    if (!wasRecorded) return current;
    // A notification can settle what the job could not. An authorization that is sent again settles nothing.
    if (!isSender && step.kind !== 'never_arrived') await clearFailure(work, advanceJob(current));
    return recordStep(work, current, step);
  });
  return wasRecorded && advanced.stage === 'authorizing'
    ? advanceOrThrow(scope, advanced, true)
    : advanced;
}

export async function leaveToJob(work: Work, attemptId: string): Promise<Attempt> {
  const attempt = await getAttempt(work, attemptId);
  if (!isUnsettled(attempt)) return attempt;
  await scheduleJob(work, advanceJob(attempt), SECOND);
  if (attempt.isDelayed) return attempt;
  await tellOwner(work, attempt, { event: 'delay' });
  return updateAttempt(work, attempt, { isDelayed: true });
}

/** As `advanceOrThrow`, but no answer is not a decline: the attempt stays open, and a job asks. */
export async function advance(scope: Scope, attempt: Attempt, isSender = false): Promise<Attempt> {
  try {
    return await advanceOrThrow(scope, attempt, isSender);
  } catch (error) {
    const cause = isTransient(error) ? redact(error.message) : describeError(error);
    scope.log(`Attempt ${attempt.id} has no outcome yet. ${cause}`, FAILURE);
    return transact(scope, (work) => leaveToJob(work, attempt.id));
  }
}

/** Commits what `begin` does to an attempt, then takes that to the acquirer. A retry resumes between the two. */
export async function runAttempt(
  { scope, checkpoint }: Pick<Call<unknown>, 'scope' | 'checkpoint'>,
  begin: (work: Work) => Promise<Attempt>,
): Promise<Attempt> {
  let begun: Attempt | undefined;
  const id = await checkpoint(async (work) => (begun = await begin(work)).id);
  return begun ? advance(scope, begun, true) : advance(scope, await getAttempt(scope, id));
}
