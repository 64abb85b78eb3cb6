import { isDeepStrictEqual } from 'node:util';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { Call } from '../http/route.ts';
import { methodFor } from '../intents/method-for.ts';
import { catchUp, waitingAttempt } from '../intents/pending-action.ts';
import { chooseMethod } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';
import type { UpdateParams } from './params.ts';
import { paymentIntents, type StoredPayment } from './table.ts';
import { attemptTermsOf, refuseCvcToken, withoutWaitingAttempt, withTerms } from './terms.ts';

/** These do not bear on the payment itself, so they may change at any time. */
const ALWAYS_EDITABLE = ['description', 'metadata', 'receipt_email', 'shipping', 'transfer_group'];

function whatTheShopperApproves(intent: PaymentIntent) {
  return [attemptTermsOf(intent, 'card'), intent.customer, intent.payment_method_types];
}

async function update(
  work: Work,
  stored: StoredPayment,
  params: UpdateParams,
): Promise<StoredPayment> {
  refuseCvcToken(params);
  const before = stored.object;
  const locked = Object.keys(params).find((name) => !ALWAYS_EDITABLE.includes(name));
  if (locked) {
    paymentIntents.assertAllows(before, 'provide_method', `change the ${locked} of`);
    paymentIntents.assertHasNoParent(stored, `change the ${locked} of`, 'invoice');
  }

  const changed = await withTerms(work, stored, params);
  const choice = await chooseMethod(work, params);
  if (choice) {
    const released = await withoutWaitingAttempt(work, changed);
    const method = await methodFor(work, released.object, choice);
    return paymentIntents.move(work, released, 'provide_method', {
      payment_method: method.id,
      last_payment_error: null,
    });
  }
  // What the shopper is approving at the bank is no longer what the intent asks for.
  const voidsAction =
    !isDeepStrictEqual(whatTheShopperApproves(before), whatTheShopperApproves(changed.object)) &&
    (await waitingAttempt(work, before));
  if (voidsAction || params.payment_method === null) {
    return paymentIntents.move(
      work,
      await withoutWaitingAttempt(work, changed),
      'withdraw_method',
      { payment_method: null },
    );
  }
  return paymentIntents.update(work, changed, {});
}

export async function updatePaymentIntent({
  scope,
  id,
  params,
  commit,
}: Call<UpdateParams>): Promise<PaymentIntent> {
  await catchUp(scope, (await paymentIntents.get(scope, id)).object);
  return commit(
    async (work) => (await update(work, await paymentIntents.get(work, id), params)).object,
  );
}
