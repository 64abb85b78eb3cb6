import { isDeepStrictEqual } from 'node:util';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { Call } from '../http/route.ts';
import { allows } from '../intents/state-machine.ts';
import { chooseMethod, type MethodChoice } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';
import { moveIntent, unexpectedState } from './moves.ts';
import type { UpdateParams } from './params.ts';
import { methodFor } from './payment-method.ts';
import { catchUp, dropPendingAction } from './pending-action.ts';
import { paymentIntents, type StoredIntent } from './table.ts';
import { withTerms } from './terms.ts';

/** These do not bear on the payment itself, so they may change at any time. */
const ALWAYS_EDITABLE = ['description', 'metadata', 'receipt_email', 'shipping', 'transfer_group'];

function whatTheShopperApproves({ amount, currency, payment_method_types }: PaymentIntent) {
  return { amount, currency, payment_method_types };
}

async function update(
  work: Work,
  stored: StoredIntent,
  params: UpdateParams,
  choice: MethodChoice | undefined,
): Promise<StoredIntent> {
  const before = stored.object;
  const locked = Object.keys(params).find((name) => !ALWAYS_EDITABLE.includes(name));
  if (locked && !allows(before.status, 'provide_method')) {
    throw unexpectedState(before, `change the ${locked} of`);
  }

  const changed = withTerms(stored, params);
  if (choice) {
    const released = await dropPendingAction(work, changed);
    const method = await methodFor(work, released.object, choice);
    return moveIntent(work, released, 'provide_method', {
      payment_method: method.id,
      last_payment_error: null,
    });
  }
  // What the shopper is approving at the bank is no longer what the intent asks for.
  const voidsAction =
    before.status === 'requires_action' &&
    !isDeepStrictEqual(whatTheShopperApproves(before), whatTheShopperApproves(changed.object));
  if (voidsAction || params.payment_method === null) {
    return moveIntent(work, await dropPendingAction(work, changed), 'withdraw_method', {
      payment_method: null,
    });
  }
  return paymentIntents.update(work, changed, {});
}

export async function updatePaymentIntent({
  scope,
  id,
  params,
  commit,
}: Call<UpdateParams>): Promise<PaymentIntent> {
  const choice = await chooseMethod(scope, params);
  await catchUp(scope, id);
  return commit(
    async (work) => (await update(work, await paymentIntents.get(work, id), params, choice)).object,
  );
}
