import { findMethod } from '@tillframe/protocol/methods/catalog';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { advance, openAttempt } from '../attempts/engine.ts';
import { getAttempt } from '../attempts/queries.ts';
import { ApiError, invalidRequest } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { chooseMethod, type MethodChoice } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';
import { openIntent } from './access.ts';
import { assertAllows, moveIntent } from './moves.ts';
import type { ConfirmParams } from './params.ts';
import { methodFor } from './payment-method.ts';
import { catchUp, dropPendingAction } from './pending-action.ts';
import { paymentIntents, type StoredIntent } from './table.ts';
import { withTerms } from './terms.ts';

type ConfirmCall = Call<ConfirmParams>;

function missingMethod(intent: PaymentIntent): ApiError {
  const message =
    'You cannot confirm this PaymentIntent because it has no payment method. Pass payment_method or payment_method_data.';
  return invalidRequest(message, {
    code: 'payment_intent_unexpected_state',
    payment_intent: intent,
  });
}

async function beginAttempt(
  work: Work,
  { params, origin }: ConfirmCall,
  stored: StoredIntent,
  choice: MethodChoice,
): Promise<string> {
  const intent = stored.object;
  const method = await methodFor(work, intent, choice);
  if (findMethod(method.type)?.redirects && !params.return_url) {
    const message = `A payment with ${method.type} leaves your page, so confirming it needs a return_url.`;
    throw invalidRequest(message, { code: 'parameter_missing', param: 'return_url' });
  }
  await moveIntent(work, stored, 'confirm', {
    payment_method: method.id,
    last_payment_error: null,
  });
  const attempt = await openAttempt(work, {
    ownerId: intent.id,
    paymentMethodId: method.id,
    amount: intent.amount,
    currency: intent.currency,
    origin,
    returnUrl: params.return_url ?? null,
    usesSdk: params.use_stripe_sdk ?? false,
    failsOnAction: params.error_on_requires_action ?? false,
    threeDSecure: intent.payment_method_options.card?.request_three_d_secure ?? 'automatic',
  });
  return attempt.id;
}

/** Commits an attempt on the intent that `prepare` gives, then takes it to the acquirer. */
export async function pay(
  call: ConfirmCall,
  prepare: (work: Work) => Promise<{ stored: StoredIntent; choice: MethodChoice }>,
): Promise<PaymentIntent> {
  const { scope } = call;
  let isUnsent = false;
  const attemptId = await call.checkpoint(async (work) => {
    isUnsent = true;
    const { stored, choice } = await prepare(work);
    return beginAttempt(work, call, stored, choice);
  });

  const { ownerId, failure } = await advance(scope, await getAttempt(scope, attemptId), isUnsent);
  const { object: intent } = await paymentIntents.get(scope, ownerId);
  if (!failure) return intent;
  throw new ApiError(failure.type === 'card_error' ? 402 : 400, {
    ...failure,
    payment_intent: intent,
  });
}

export async function confirmPaymentIntent(call: ConfirmCall): Promise<PaymentIntent> {
  const { scope, id, params } = call;
  await openIntent(call);
  const newMethod = await chooseMethod(scope, params);
  await catchUp(scope, id);
  return pay(call, async (work) => {
    const stored = await paymentIntents.get(work, id);
    assertAllows(stored.object, 'confirm');
    const choice = newMethod ?? stored.object.payment_method;
    if (!choice) throw missingMethod(stored.object);
    return { stored: withTerms(await dropPendingAction(work, stored), params), choice };
  });
}
