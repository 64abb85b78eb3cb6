// A shopper's visit to a link.
import type { LineItem } from '@tillframe/protocol/objects/checkout-session';
import type { PaymentLink } from '@tillframe/protocol/objects/payment-link';
import { insertSession } from '../checkout/create.ts';
import type { CreateParams as SessionParams } from '../checkout/params.ts';
import { hashOfSecret, shopperOf } from '../checkout/shopper-secret.ts';
import { checkoutSessions, type StoredSession } from '../checkout/table.ts';
import { invalidRequest } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import type { Work } from '../scope.ts';
import { sessionParamsOf } from './links.ts';
import { linesOnSale } from './on-sale.ts';
import { paymentLinks } from './table.ts';

interface Visit extends Pick<SessionParams, 'client_reference_id' | 'locale'> {
  shopper_secret?: string;
  /** The shopper's earlier session of this link. Its reference, language and quantities carry over. */
  replaces?: string;
}

/** The merchant's own words have a code of their own, so that no translation replaces them. */
function inactive({ inactive_message: own }: PaymentLink) {
  return own
    ? invalidRequest(own, { code: 'payment_link_closed' })
    : invalidRequest('This link no longer takes payments.', { code: 'payment_link_inactive' });
}

async function earlierSession(work: Work, linkId: string, { replaces, shopper_secret }: Visit) {
  const stored = replaces ? await checkoutSessions.find(work, replaces) : undefined;
  const isOwn =
    stored?.object.payment_link === linkId && shopperOf(stored, shopper_secret) === 'you';
  return isOwn ? stored : undefined;
}

function withChosenQuantity(line: LineItem, earlier: LineItem | undefined): LineItem {
  const range = line.adjustable_quantity;
  if (!range || !earlier) return line;
  return { ...line, quantity: Math.min(range.maximum, Math.max(range.minimum, earlier.quantity)) };
}

/** A session for one shopper. */
export async function openLink(
  work: Work,
  id: string,
  visit: Visit,
  origin: string,
): Promise<StoredSession> {
  const { object: link } = await paymentLinks.get(work, id);
  const onSale = await linesOnSale(work, id);
  if (!onSale) throw inactive(link);
  const earlier = await earlierSession(work, id, visit);
  const lines = onSale.map((line, index) => ({
    ...withChosenQuantity(line, earlier?.internal.lines[index]),
    id: newId('li'),
  }));
  const params = {
    ...sessionParamsOf(link),
    client_reference_id: visit.client_reference_id ?? earlier?.object.client_reference_id,
    locale: visit.locale ?? earlier?.object.locale ?? undefined,
  };
  const shopperHash = hashOfSecret(visit.shopper_secret);
  return insertSession(work, params, origin, { id, lines, shopperHash });
}
