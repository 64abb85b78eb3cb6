import type { NextAction } from '@tillframe/protocol/objects/payment-intent';
import { SECOND } from '../durations.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { onActionFinished, onActionRequired } from '../payment-intents/attempt-effects.ts';
import type { Work } from '../scope.ts';
import { actionPath, type Attempt } from './attempt.ts';
import { ACTION_REFUSED, AUTHENTICATION_FAILED } from './failures.ts';
import { failAttempt, finishWithVerdict } from './finish.ts';
import type { Step } from './next-step.ts';
import { updateAttempt } from './queries.ts';

/** Should this process die while it calls the acquirer, the job takes the attempt from there. */
export function scheduleRecovery(work: Work, attempt: Attempt): Promise<void> {
  return scheduleJob(work, 'advance_attempt', attempt.id, work.acquirerTimeoutMs + SECOND);
}

function redirectTo(attempt: Attempt, url: string): NextAction {
  const redirect = { return_url: attempt.returnUrl, url: new URL(url, attempt.origin).href };
  return { type: 'redirect_to_url', redirect_to_url: redirect };
}

function authenticationAction(attempt: Attempt): NextAction {
  const path = actionPath(attempt);
  if (attempt.returnUrl && !attempt.usesSdk) return redirectTo(attempt, path);
  return { type: 'use_stripe_sdk', use_stripe_sdk: { type: 'three_d_secure', path } };
}

async function waitForShopper(work: Work, attempt: Attempt, action: NextAction): Promise<Attempt> {
  await onActionRequired(work, attempt, action);
  return attempt;
}

/** Writes what `nextStep` found out. */
export async function recordStep(work: Work, attempt: Attempt, step: Step): Promise<Attempt> {
  switch (step.kind) {
    case 'verdict':
      return finishWithVerdict(work, attempt, step.verdict);

    case 'redirect': {
      const redirected = await updateAttempt(work, attempt, { stage: 'redirected' });
      if (attempt.failsOnAction) return failAttempt(work, redirected, ACTION_REFUSED);
      return waitForShopper(work, redirected, redirectTo(attempt, step.url));
    }

    case 'authenticate': {
      if (attempt.failsOnAction) return failAttempt(work, attempt, ACTION_REFUSED);
      const changes = { stage: 'authenticating', session: step.session } as const;
      return waitForShopper(
        work,
        await updateAttempt(work, attempt, changes),
        authenticationAction(attempt),
      );
    }

    case 'authenticated': {
      const { authentication } = step;
      if (authentication.details.result === 'failed') {
        return failAttempt(work, attempt, AUTHENTICATION_FAILED);
      }
      if (attempt.stage === 'authenticating') await onActionFinished(work, attempt);
      await scheduleRecovery(work, attempt);
      return updateAttempt(work, attempt, { stage: 'authorizing', authentication });
    }
  }
}
