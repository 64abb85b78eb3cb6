import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { exclusiveParams, invalidRequest } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { newId, randomToken } from '../ids.ts';
import { chooseMethod } from '../payment-methods/drafts.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { pay } from './confirm.ts';
import { moveIntent } from './moves.ts';
import { confirmationTerms, type CreateParams } from './params.ts';
import { methodFor } from './payment-method.ts';
import { paymentIntents, type StoredIntent } from './table.ts';
import { withTerms } from './terms.ts';

function blankIntent(scope: Scope, params: CreateParams): PaymentIntent {
  const id = newId('pi');
  const { enabled = true, allow_redirects = 'always' } = params.automatic_payment_methods ?? {};
  return {
    id,
    object: 'payment_intent',
    allowed_payment_method_types: null,
    amount: params.amount,
    amount_capturable: 0,
    amount_received: 0,
    application: null,
    application_fee_amount: null,
    automatic_payment_methods: enabled ? { allow_redirects, enabled } : null,
    canceled_at: null,
    cancellation_reason: null,
    capture_method: 'automatic_async',
    client_secret: `${id}_secret_${randomToken(25)}`,
    confirmation_method: 'automatic',
    created: nowInSeconds(scope),
    currency: params.currency,
    customer: null,
    customer_account: null,
    description: null,
    excluded_payment_method_types: null,
    last_payment_error: null,
    latest_charge: null,
    livemode: false,
    managed_payments: null,
    metadata: {},
    next_action: null,
    on_behalf_of: null,
    payment_method: null,
    payment_method_configuration_details: null,
    payment_method_options: {},
    payment_method_types: [],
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

function assertCoherent(params: CreateParams): void {
  if (params.automatic_payment_methods?.enabled && params.payment_method_types) {
    throw exclusiveParams('automatic_payment_methods', 'payment_method_types');
  }
  const given: Record<string, unknown> = params;
  const early = Object.keys(confirmationTerms).find((name) => given[name]);
  if (early && !params.confirm) {
    throw invalidRequest(`${early} can only be passed together with confirm=true.`, {
      param: early,
    });
  }
}

function insertIntent(work: Work, params: CreateParams): Promise<StoredIntent> {
  const blank = blankIntent(work, params);
  const fixedTypes = blank.automatic_payment_methods ? null : ['card'];
  const { object, internal } = withTerms(
    { object: blank, internal: { fixedTypes }, version: 0 },
    params,
  );
  return paymentIntents.insert(work, object, internal);
}

export async function createPaymentIntent(call: Call<CreateParams>): Promise<PaymentIntent> {
  const { scope, params } = call;
  assertCoherent(params);
  const choice = await chooseMethod(scope, params);

  if (params.confirm) {
    if (!choice) {
      const message = 'With confirm=true, pass payment_method or payment_method_data.';
      throw invalidRequest(message, { code: 'parameter_missing', param: 'payment_method' });
    }
    return pay(call, async (work) => ({ stored: await insertIntent(work, params), choice }));
  }

  return call.commit(async (work) => {
    const stored = await insertIntent(work, params);
    if (!choice) return stored.object;
    const method = await methodFor(work, stored.object, choice);
    return (await moveIntent(work, stored, 'provide_method', { payment_method: method.id })).object;
  });
}
