import type { Selection } from '../http/lists.ts';
import type { Call } from '../http/route.ts';
import { id } from '../params/types.ts';
import { paymentIntents } from '../payment-intents/table.ts';

/** The filters of a list whose rows each belong to a Charge that succeeded. */
export const chargeFilters = { charge: id, payment_intent: id };

export async function selectByCharge({
  scope,
  params,
}: Call<{ charge?: string; payment_intent?: string }>): Promise<Selection> {
  const { charge, payment_intent } = params;
  if (!payment_intent) return { where: { parent: charge } };
  // An intent's one successful Charge is its latest, and that column has an index.
  const { object: intent } = await paymentIntents.get(scope, payment_intent, 'payment_intent');
  return { where: { parent: intent.latest_charge ?? '' }, fields: { charge } };
}
