import type { CheckoutSession } from '@tillframe/protocol/objects/checkout-session';
import { MINUTE } from '../durations.ts';
import { emit } from '../events/emit.ts';
import { invalidRequest } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { cancelJob } from '../jobs/queue.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { transact, type Work } from '../scope.ts';
import { catchUpSession, isBeingPaid, withoutIntent } from './session-intent.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

async function expire(work: Work, stored: StoredSession): Promise<CheckoutSession> {
  const unpaid = await withoutIntent(work, stored, 'expired');
  const { object: session } = await checkoutSessions.update(work, unpaid, {
    status: 'expired',
    url: null,
  });
  await cancelJob(work, { kind: 'expire_session', subject: session.id });
  await emit(work, 'checkout.session.expired', session);
  return session;
}

export async function expireSession({
  scope,
  id,
  commit,
}: Call<unknown>): Promise<CheckoutSession> {
  await catchUpSession(scope, id);
  return commit(async (work) => {
    const stored = await checkoutSessions.get(work, id);
    const { status } = stored.object;
    if (status === 'open') return expire(work, stored);
    throw invalidRequest(
      `Only an open Checkout Session can be expired, and this one is ${status}.`,
      {
        code: 'checkout_session_not_open',
      },
    );
  });
}

/** Where money may be moving, the session waits for the outcome. */
export const expireSessionJob: JobHandler = async (scope, id) => {
  await catchUpSession(scope, id);
  return transact(scope, async (work) => {
    const stored = await checkoutSessions.get(work, id);
    if (stored.object.status !== 'open') return undefined;
    if (await isBeingPaid(work, stored.object)) return MINUTE;
    await expire(work, stored);
    return undefined;
  });
};
