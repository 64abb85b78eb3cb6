// The intent that a session has at the moment. Only the session may confirm or cancel it.
import type { CheckoutSession } from '@tillframe/protocol/objects/checkout-session';
import { invalidRequest } from '../http/api-error.ts';
import { catchUp } from '../intents/pending-action.ts';
import { cancelPayment } from '../payment-intents/settle.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import type { Scope, Work } from '../scope.ts';
import { cancelSetup } from '../setup-intents/edit.ts';
import { setupIntents } from '../setup-intents/table.ts';
import { setRedeemed } from './progress.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

export async function intentOfSession(
  scope: Scope,
  { payment_intent, setup_intent }: CheckoutSession,
) {
  if (setup_intent) return (await setupIntents.get(scope, setup_intent)).object;
  return payment_intent ? (await paymentIntents.get(scope, payment_intent)).object : undefined;
}

/** Asks the bank first, so that a payment which the shopper has made there completes the session. */
export async function catchUpSession(scope: Scope, id: string): Promise<void> {
  const intent = await intentOfSession(scope, (await checkoutSessions.get(scope, id)).object);
  if (intent) await catchUp(scope, intent);
}

export async function isBeingPaid(scope: Scope, session: CheckoutSession): Promise<boolean> {
  return (await intentOfSession(scope, session))?.status === 'processing';
}

export async function assertNotBeingPaid(scope: Scope, session: CheckoutSession): Promise<void> {
  if (!(await isBeingPaid(scope, session))) return;
  throw invalidRequest('A payment for this order is being processed. Wait for its outcome.', {
    code: 'checkout_session_processing',
  });
}

/** Cancels the intent, so that a tab which is still at the bank can no longer pay it. */
export async function withoutIntent(
  work: Work,
  stored: StoredSession,
  reason: 'abandoned' | 'expired',
): Promise<StoredSession> {
  const { payment_intent, setup_intent } = stored.object;
  await assertNotBeingPaid(work, stored.object);
  if (payment_intent)
    await cancelPayment(work, await paymentIntents.get(work, payment_intent), reason);
  if (setup_intent)
    await cancelSetup(work, await setupIntents.get(work, setup_intent), 'abandoned');
  return setRedeemed(work, stored, false);
}
