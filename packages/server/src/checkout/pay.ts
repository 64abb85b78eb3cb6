// Paying a session. Each check commits with the attempt, so no second tab gets between.
import * as z from 'zod/mini';
import { findCustomer } from '../customers/table.ts';
import { invalidRequest, missingParam, noSuchObject } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { tooManyAttempts } from '../intents/attempt-cap.ts';
import { returnUrlParam } from '../params/contact.ts';
import { boolean, hashRequiring, id, integer } from '../params/types.ts';
import { pay } from '../payment-intents/confirm.ts';
import { insertPayment } from '../payment-intents/create.ts';
import { paymentIntents, type StoredPayment } from '../payment-intents/table.ts';
import { chooseMethod, resolveMethod } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';
import { setUp } from '../setup-intents/confirm.ts';
import { setupIntents } from '../setup-intents/table.ts';
import { getPayable } from './payable.ts';
import { completeSession, setRedeemed } from './progress.ts';
import { catchUpSession } from './session-intent.ts';
import { hashOfSecret, secretParam } from './shopper-secret.ts';
import { recordShopper, shopperParams } from './shopper.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

export const confirmParams = hashRequiring(
  { revision: integer(0) },
  {
    ...shopperParams.shape,
    payment_method: id,
    return_secret: secretParam,
    return_url: returnUrlParam,
    shopper_secret: secretParam,
    use_stripe_sdk: boolean,
  },
);

export type ConfirmParams = z.infer<typeof confirmParams>;

/** A page gives a method that it has just made. One that a customer has saved is not for it to name. */
async function methodIn(work: Work, params: ConfirmParams) {
  const choice = await chooseMethod(work, params);
  if (!choice) throw missingParam('payment_method');
  const { object: method } = await resolveMethod(work, choice);
  if (method.customer) throw noSuchObject('PaymentMethod', method.id, 'payment_method');
  return method;
}

async function paymentFor(work: Work, stored: StoredSession): Promise<StoredPayment> {
  const { object: session, internal } = stored;
  const recipient = session.collected_information?.shipping_details;
  const shipping = recipient && { carrier: null, phone: null, tracking_number: null, ...recipient };
  if (session.payment_intent) {
    const payment = await paymentIntents.get(work, session.payment_intent);
    return shipping ? paymentIntents.update(work, payment, { shipping }) : payment;
  }
  // A customer who was deleted meanwhile is no reason to refuse the money.
  const customer = session.customer && (await findCustomer(work, session.customer))?.object.id;
  const order = {
    amount: session.amount_total ?? 0,
    currency: session.currency ?? '',
    customer,
    ...(shipping && { shipping }),
  };
  const payment = await insertPayment(work, { ...internal.intentTerms, ...order }, session.id);
  await checkoutSessions.update(work, stored, { payment_intent: payment.object.id });
  return payment;
}

/** A link's session stays with the browser that opened it, even where a test pays it with no secret. */
function withSecrets(stored: StoredSession, params: ConfirmParams): StoredSession {
  const kept = stored.object.payment_link ? stored.internal.shopperHash : undefined;
  const shopperHash = kept ?? hashOfSecret(params.shopper_secret);
  const returnHash = hashOfSecret(params.return_secret);
  return { ...stored, internal: { ...stored.internal, shopperHash, returnHash } };
}

/** Checks that the shopper is paying for the order as it stands, and records who they are. */
async function accept(work: Work, { id: sessionId, params }: Call<ConfirmParams>, isFree = false) {
  const stored = await getPayable(work, sessionId);
  const { amount_total, payment_method_types } = stored.object;
  if (stored.internal.revision !== params.revision || isFree !== (amount_total === 0)) {
    throw invalidRequest('This order has changed. Check it, and pay again.', {
      code: 'checkout_session_changed',
    });
  }
  const method = isFree ? undefined : await methodIn(work, params);
  if (method && !payment_method_types.includes(method.type))
    throw invalidRequest(`This order cannot be paid by ${method.type}.`, {
      param: 'payment_method',
    });
  const { attempts = 0 } = stored.internal;
  if (attempts >= work.mostAttempts) throw tooManyAttempts();
  const counted = { ...stored, internal: { ...stored.internal, attempts: attempts + 1 } };
  const claimed = withSecrets(counted, params);
  return {
    session: await setRedeemed(work, await recordShopper(work, claimed, params, method), true),
    params: {
      payment_method: method?.id,
      return_url: params.return_url,
      use_stripe_sdk: params.use_stripe_sdk,
    },
  };
}

/** Resolves to the intent, or to `null` where there is nothing to pay. */
export async function confirmSession(call: Call<ConfirmParams>) {
  await catchUpSession(call.scope, call.id);
  const { setup_intent, amount_total } = (await checkoutSessions.get(call.scope, call.id)).object;
  if (amount_total === 0) {
    return call.commit(async (work) => {
      await completeSession(work, (await accept(work, call, true)).session, 'no_payment_required');
      return { intent: null };
    });
  }
  const intent = setup_intent
    ? await setUp(call, async (work) => {
        const { session, params } = await accept(work, call);
        const { customer } = session.object;
        return {
          params,
          stored: await setupIntents.update(work, await setupIntents.get(work, setup_intent), {
            customer,
          }),
        };
      })
    : await pay(call, async (work) => {
        const { session, params } = await accept(work, call);
        return { params, stored: await paymentFor(work, session) };
      });
  return { intent };
}
