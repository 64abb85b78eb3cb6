// An intent that waits for its shopper may still be changed, confirmed anew or canceled.
import { isWaiting, type Attempt } from '../attempts/attempt.ts';
import { advance } from '../attempts/engine.ts';
import { findLiveAttempt } from '../attempts/queries.ts';
import type { Scope } from '../scope.ts';
import type { Intent } from './intent-table.ts';

export async function waitingAttempt(
  scope: Scope,
  { id, status }: Intent,
): Promise<Attempt | undefined> {
  if (status !== 'requires_action' && status !== 'requires_confirmation') return undefined;
  const attempt = await findLiveAttempt(scope, id);
  return attempt && isWaiting(attempt) ? attempt : undefined;
}

/** Asks the bank first, so that a payment the shopper has already made is not thrown away. */
export async function catchUp(scope: Scope, intent: Intent): Promise<void> {
  const attempt = await waitingAttempt(scope, intent);
  if (attempt) await advance(scope, attempt);
}
