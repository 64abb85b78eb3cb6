// Write first, call second. Requests, notifications and jobs all move an attempt through here, and
// may do so at the same time: the acquirer answers a reference once, and the first write wins.
import { SECOND } from '../durations.ts';
import { newId, randomToken } from '../ids.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { redact } from '../redact.ts';
import { transact, type Scope, type Work } from '../scope.ts';
import { withinTimeout } from './acquirer-call.ts';
import type { Attempt } from './attempt.ts';
import { nextStep } from './next-step.ts';
import { getAttempt, insertAttempt } from './queries.ts';
import { recordStep, scheduleRecovery } from './record-step.ts';

export type AttemptTerms = Pick<
  Attempt,
  | 'ownerId'
  | 'paymentMethodId'
  | 'amount'
  | 'currency'
  | 'origin'
  | 'returnUrl'
  | 'usesSdk'
  | 'failsOnAction'
  | 'threeDSecure'
>;

export async function openAttempt(work: Work, terms: AttemptTerms): Promise<Attempt> {
  const attempt: Attempt = {
    ...terms,
    id: newId('att'),
    version: 1,
    createdAt: work.clock.now(),
    stage: 'authorizing',
    actionToken: randomToken(32),
    session: null,
    challenge: null,
    authentication: null,
    failure: null,
  };
  await insertAttempt(work, attempt);
  await scheduleRecovery(work, attempt);
  return attempt;
}

/** Runs `change` unless the attempt has moved on since it was read. Resolves to what it is now. */
export function changeAttempt(
  scope: Scope,
  attempt: Attempt,
  change: (work: Work, current: Attempt) => Promise<Attempt>,
): Promise<Attempt> {
  return transact(scope, async (work) => {
    const current = await getAttempt(work, attempt.id);
    return current.stage === attempt.stage ? change(work, current) : current;
  });
}

/** Takes an attempt as far as it can go now. Throws where the acquirer gives no answer. */
export async function advanceOrThrow(
  scope: Scope,
  attempt: Attempt,
  isUnsent = false,
): Promise<Attempt> {
  const step = await withinTimeout(scope, nextStep(scope, attempt, isUnsent));
  if (!step) return attempt;
  let isReadyToSend = false;
  const advanced = await changeAttempt(scope, attempt, async (work, current) => {
    // Back in `authorizing` after 3D Secure, the attempt is past any step found before it.
    if (current.authentication && !attempt.authentication) return current;
    isReadyToSend = step.kind === 'authenticated';
    return recordStep(work, current, step);
  });
  return isReadyToSend ? advanceOrThrow(scope, advanced, true) : advanced;
}

/** As `advanceOrThrow`, but no answer is not a decline: the attempt stays open, and a job asks. */
export async function advance(scope: Scope, attempt: Attempt, isUnsent = false): Promise<Attempt> {
  try {
    return await advanceOrThrow(scope, attempt, isUnsent);
  } catch (error) {
    scope.log(`Attempt ${attempt.id} has no outcome yet: ${redact(String(error))}`);
    return transact(scope, async (work) => {
      await scheduleJob(work, 'advance_attempt', attempt.id, SECOND);
      return getAttempt(work, attempt.id);
    });
  }
}
