import { alreadyEnded, type Intent } from '../actions/next-action.ts';
import type { Answer } from '../gateway.ts';

const underWay = new Map<string, Promise<Answer<Intent>>>();

/**
 * A double click must not start a second attempt, or open a second dialog. The later call shares
 * the first one's error. It does not share its success, lest the page act on that twice.
 */
export async function oneAtATime(
  clientSecret: string,
  run: () => Promise<Answer<Intent>>,
): Promise<Answer<Intent>> {
  const earlier = underWay.get(clientSecret);
  if (!earlier) {
    const result = run().finally(() => underWay.delete(clientSecret));
    underWay.set(clientSecret, result);
    return result;
  }
  const first = await earlier;
  return first.error ? first : alreadyEnded(first.data);
}
