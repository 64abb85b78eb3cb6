// One intent must not be a way to try a list of stolen cards.
import { invalidRequest } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import type { Intent, StoredIntent } from './intent-table.ts';

export const USUAL_MOST_ATTEMPTS = 20;

/** The intent with one more attempt counted. Nothing is written. */
export function withAttemptCounted<T extends Intent>(
  { scope, audience }: Pick<Call<unknown>, 'audience' | 'scope'>,
  stored: StoredIntent<T>,
): StoredIntent<T> {
  const { object: intent, internal } = stored;
  const { attempts = 0, parentId } = internal;
  // An invoice can have no other intent, so its merchant can always charge it.
  const isSpared = audience === 'secret' && parentId?.startsWith('in_');
  if (attempts < scope.mostAttempts || isSpared)
    return { ...stored, internal: { ...internal, attempts: attempts + 1 } };
  throw invalidRequest('This payment has been tried too often. Start a new one.', {
    code: 'too_many_attempts',
    [intent.object]: intent,
  });
}
