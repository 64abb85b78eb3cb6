import { alreadyPaid, type IntentResult } from '../actions/next-action.ts';

const underWay = new Map<string, Promise<IntentResult>>();

/**
 * A double click must not start a second attempt, or open a second dialog. The later call shares
 * the first one's error. It does not share its success, lest the page act on that twice.
 */
export async function oneAtATime(
  clientSecret: string,
  run: () => Promise<IntentResult>,
): Promise<IntentResult> {
  const earlier = underWay.get(clientSecret);
  if (!earlier) {
    const result = run().finally(() => underWay.delete(clientSecret));
    underWay.set(clientSecret, result);
    return result;
  }
  const first = await earlier;
  return first.error ? first : alreadyPaid(first.paymentIntent);
}
