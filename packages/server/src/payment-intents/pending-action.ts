// An intent that waits for its shopper may still be changed, confirmed anew or canceled.
import { awaitsShopper } from '../attempts/attempt.ts';
import { advance } from '../attempts/engine.ts';
import { abandonAttempt } from '../attempts/finish.ts';
import { findLiveAttempt } from '../attempts/queries.ts';
import type { Scope, Work } from '../scope.ts';
import type { StoredIntent } from './table.ts';

/** Asks the bank first, so that a payment the shopper has already made is not thrown away. */
export async function catchUp(scope: Scope, intentId: string): Promise<void> {
  const attempt = await findLiveAttempt(scope, { owner_id: intentId });
  if (attempt && awaitsShopper(attempt)) await advance(scope, attempt);
}

/** Gives up the attempt that waits for the shopper, if any. The caller then moves the intent. */
export async function dropPendingAction(work: Work, stored: StoredIntent): Promise<StoredIntent> {
  const { id, status, latest_charge } = stored.object;
  const attempt = status === 'requires_action' && (await findLiveAttempt(work, { owner_id: id }));
  if (!attempt) return stored;
  const { charge } = await abandonAttempt(work, attempt);
  return { ...stored, object: { ...stored.object, latest_charge: charge ?? latest_charge } };
}
