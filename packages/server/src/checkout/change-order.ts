// How a shopper can change a session's order before paying it.
import type * as z from 'zod/mini';
import { coupons, isUsedUp } from '../coupons/table.ts';
import { invalidRequest, noSuchObject } from '../http/api-error.ts';
import { hashRequiring, id, integer } from '../params/types.ts';
import type { Work } from '../scope.ts';
import { withQuantity } from './line-items.ts';
import { withAmounts } from './order.ts';
import { LARGEST_QUANTITY } from './params.ts';
import { getPayable } from './payable.ts';
import { withoutIntent } from './session-intent.ts';
import { secretParam } from './shopper-secret.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

export const quantityParams = hashRequiring(
  { line_item: id, quantity: integer(0, LARGEST_QUANTITY) },
  { shopper_secret: secretParam },
);

/** The intent was for the old total, so it is canceled. The next attempt makes another. */
async function revise(
  work: Work,
  stored: StoredSession,
  change: (unpaid: StoredSession) => StoredSession,
): Promise<StoredSession> {
  const changed = await withAmounts(work, change(await withoutIntent(work, stored, 'abandoned')));
  const revision = stored.internal.revision + 1;
  return checkoutSessions.update(work, changed, { payment_intent: null }, { revision });
}

export async function changeQuantity(
  work: Work,
  sessionId: string,
  params: z.infer<typeof quantityParams>,
): Promise<StoredSession> {
  const stored = await getPayable(work, sessionId);
  const line = stored.internal.lines.find((each) => each.id === params.line_item);
  if (!line) throw noSuchObject('line item', params.line_item, 'line_item');
  if (!line.adjustable_quantity)
    throw invalidRequest('The quantity of this item is fixed.', { param: 'line_item' });
  if (line.quantity === params.quantity) return stored;

  const lines = stored.internal.lines.map((each) =>
    each === line ? withQuantity(line, params, 'line_item') : each,
  );
  return revise(work, stored, (unpaid) => ({ ...unpaid, internal: { ...unpaid.internal, lines } }));
}

/** Others have taken the coupon's last use since the session was made, so it can be paid only in full. */
export async function dropUsedUpDiscount(work: Work, sessionId: string): Promise<StoredSession> {
  const stored = await getPayable(work, sessionId);
  const [discount] = stored.object.discounts;
  const coupon = discount && (await coupons.find(work, discount.coupon));
  if (!coupon || !isUsedUp(coupon.object) || stored.internal.isRedeemed) return stored;
  return revise(work, stored, (unpaid) => ({
    ...unpaid,
    object: { ...unpaid.object, discounts: [] },
    internal: { ...unpaid.internal, discountIds: [] },
  }));
}
