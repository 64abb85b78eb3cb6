import type { Reference } from '@tillframe/protocol/acquirer';
import { findAccount } from '../accounts/accounts.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { scopeOf, transact, type Services } from '../scope.ts';
import { acquirerJob, wasSentToPay } from './attempt.ts';
import { advance } from './engine.ts';
import { getAttempt } from './queries.ts';
import { scheduleReversal } from './reversals.ts';

/** The acquirer has news of an attempt. What it is, the gateway asks for itself. */
export async function receiveNotification(services: Services, reference: Reference): Promise<void> {
  const account = await findAccount(services.store.db, reference.account);
  // It has been reset since.
  if (!account) return;
  const scope = scopeOf(services, account);
  const attempt = await getAttempt(scope, reference.attempt);
  if (attempt.stage === 'failed') {
    // The shopper may have paid after all.
    if (wasSentToPay(attempt)) await transact(scope, (work) => scheduleReversal(work, attempt));
  } else if (attempt.stage !== 'succeeded') {
    await advance(scope, attempt);
  } else if (attempt.purpose !== 'setup') {
    await transact(scope, (work) => scheduleJob(work, acquirerJob('check_claims', attempt), 0));
  }
}
