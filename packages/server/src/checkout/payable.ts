import type { CheckoutSession } from '@tillframe/protocol/objects/checkout-session';
import { invalidRequest } from '../http/api-error.ts';
import { linesOnSale } from '../payment-links/on-sale.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { assertNotBeingPaid } from './session-intent.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

/** What stops a link's sales stops them in its open sessions too. */
export async function isPayable(scope: Scope, session: CheckoutSession): Promise<boolean> {
  if (session.status !== 'open' || nowInSeconds(scope) >= session.expires_at) return false;
  return !session.payment_link || (await linesOnSale(scope, session.payment_link)) !== undefined;
}

export async function getPayable(work: Work, sessionId: string): Promise<StoredSession> {
  const stored = await checkoutSessions.get(work, sessionId);
  const session = stored.object;
  if (!(await isPayable(work, session))) {
    const message =
      session.status === 'complete'
        ? 'This order is complete already.'
        : 'This order can no longer be paid.';
    throw invalidRequest(message, { code: 'checkout_session_not_open' });
  }
  await assertNotBeingPaid(work, session);
  return stored;
}
