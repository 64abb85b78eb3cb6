import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { emit } from '../events/emit.ts';
import { exclusiveParams } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { newId } from '../ids.ts';
import { methodFor } from '../intents/method-for.ts';
import { assertCoherentCreate, blankIntentFields, unsaved } from '../intents/terms.ts';
import { chooseMethod } from '../payment-methods/drafts.ts';
import type { Scope, Work } from '../scope.ts';
import { pay } from './confirm.ts';
import { paymentConfirmationTerms, type CreateParams } from './params.ts';
import { paymentIntents, type StoredPayment } from './table.ts';
import { refuseCvcToken, withTerms } from './terms.ts';

function blankIntent(scope: Scope, params: CreateParams): PaymentIntent {
  const id = newId('pi');
  return {
    id,
    object: 'payment_intent',
    ...blankIntentFields(scope, id, params),
    amount: params.amount,
    amount_capturable: 0,
    amount_received: 0,
    application_fee_amount: null,
    canceled_at: null,
    cancellation_reason: null,
    capture_method: 'automatic_async',
    confirmation_method: params.confirmation_method ?? 'automatic',
    currency: params.currency,
    last_payment_error: null,
    latest_charge: null,
    payment_method_options: {},
    payment_record: null,
    processing: null,
    receipt_email: null,
    review: null,
    setup_future_usage: null,
    shipping: null,
    source: null,
    statement_descriptor: null,
    statement_descriptor_suffix: null,
    status: 'requires_payment_method',
    transfer_data: null,
    transfer_group: null,
  };
}

/** The intent that these parameters would make. Nothing is written. */
export function draftPayment(scope: Scope, params: CreateParams): Promise<StoredPayment> {
  return withTerms(scope, unsaved(blankIntent(scope, params)), params);
}

/** An intent that is confirmed at once gets its method there. */
export async function insertPayment(
  work: Work,
  params: CreateParams,
  parentId?: string,
): Promise<StoredPayment> {
  const { object, internal } = await draftPayment(work, params);
  let stored = await paymentIntents.insert(work, object, { ...internal, parentId });
  const choice = params.confirm ? undefined : await chooseMethod(work, params);
  if (choice) {
    const method = await methodFor(work, object, choice);
    stored = await paymentIntents.move(work, stored, 'provide_method', {
      payment_method: method.id,
    });
  }
  await emit(work, 'payment_intent.created', stored.object);
  return stored;
}

export async function createPaymentIntent(call: Call<CreateParams>): Promise<PaymentIntent> {
  const { params } = call;
  assertCoherentCreate(params, paymentConfirmationTerms);
  if (params.confirmation_method === 'manual' && params.automatic_payment_methods?.enabled) {
    throw exclusiveParams('automatic_payment_methods', 'confirmation_method');
  }
  if (!params.confirm) refuseCvcToken(params);
  if (params.confirm)
    return pay(call, async (work) => ({ stored: await insertPayment(work, params), params }));
  return call.commit(async (work) => (await insertPayment(work, params)).object);
}
