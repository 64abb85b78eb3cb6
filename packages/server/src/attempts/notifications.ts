import type { Reference } from '@tillframe/protocol/acquirer';
import { findAccount } from '../accounts/accounts.ts';
import { scopeOf, type Services } from '../scope.ts';
import { advance } from './engine.ts';
import { getAttempt } from './queries.ts';

/** The acquirer has news of an attempt. What it is, the gateway asks for itself. */
export async function receiveNotification(services: Services, reference: Reference): Promise<void> {
  const account = await findAccount(services.store.db, reference.account);
  if (!account) throw new Error(`A notification names the unknown account ${reference.account}.`);
  const scope = scopeOf(services, account);
  await advance(scope, await getAttempt(scope, reference.attempt));
}
