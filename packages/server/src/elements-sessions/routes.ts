// What the frames ask of the gateway to draw themselves. These routes are no part of Stripe's API.
import { intentOf } from '@tillframe/protocol/client-secret';
import {
  cardRange,
  elementsSession,
  type CustomerFeatures,
  type ElementsSession,
} from '@tillframe/protocol/elements-session';
import { browserPaymentMethod } from '@tillframe/protocol/objects/browser';
import type * as z from 'zod/mini';
import { savedMethodsOf } from '../customer-sessions/saved-methods.ts';
import { openCustomerSession } from '../customer-sessions/table.ts';
import { invalidRequest, missingParam } from '../http/api-error.ts';
import { route, type Call } from '../http/route.ts';
import { deferredIntentParam, type DeferredIntent } from '../intents/deferred.ts';
import { usageFor } from '../intents/method-options.ts';
import { resolveMethodTypes } from '../intents/method-types.ts';
import { hash, hashRequiring, id, requiredText } from '../params/types.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import { attemptTermsOf } from '../payment-intents/terms.ts';
import type { Scope } from '../scope.ts';
import { setupIntents } from '../setup-intents/table.ts';

const sessionParams = hash({
  client_secret: id,
  deferred_intent: deferredIntentParam,
  customer_session_client_secret: id,
});

type SessionCall = Call<z.infer<typeof sessionParams>>;

interface Offer extends Pick<ElementsSession, 'status' | 'savedTypes' | 'isSetup'> {
  types: string[];
  /** Not known until the intent exists. */
  customer?: string | null;
}

async function offerOfIntent(call: SessionCall, clientSecret: string): Promise<Offer> {
  const { id: intentId, kind } = intentOf(clientSecret) ?? {};
  if (!intentId) {
    throw invalidRequest('A client secret has the form pi_…_secret_… or seti_…_secret_….', {
      param: 'client_secret',
    });
  }
  const { object: intent } = await (kind === 'setup_intent' ? setupIntents : paymentIntents).open({
    ...call,
    id: intentId,
  });
  const isSetup = intent.object === 'setup_intent';
  const savedTypes = intent.payment_method_types.filter(
    (type) => isSetup || attemptTermsOf(intent, type).savesFor !== null,
  );
  return {
    status: intent.status,
    types: intent.payment_method_types,
    customer: intent.customer,
    isSetup,
    savedTypes,
  };
}

function offerOfDeferred(scope: Scope, deferred: DeferredIntent): Offer {
  const {
    mode,
    amount,
    currency,
    allowed_payment_method_types = null,
    excluded_payment_method_types = null,
  } = deferred;
  const isSetup = mode === 'setup';
  const usual = mode === 'payment' ? (deferred.setup_future_usage ?? null) : 'off_session';
  const saves = (type: string) =>
    isSetup || usageFor(deferred.payment_method_options ?? {}, type, usual) !== null;
  if (!isSetup && !currency) throw missingParam('deferred_intent[currency]');
  if (!isSetup && typeof amount !== 'number') throw missingParam('deferred_intent[amount]');

  const choice = {
    object: isSetup ? 'setup_intent' : 'payment_intent',
    allowed_payment_method_types,
    automatic_payment_methods: null,
    excluded_payment_method_types,
  } as const;
  // A subscription with a trial has nothing to pay yet.
  const isPaying = mode === 'payment' || (mode === 'subscription' && amount !== 0);
  const money = isPaying && currency ? { amount: amount ?? 0, currency } : undefined;
  const demands = {
    money,
    holds: deferred.capture_method === 'manual',
    currency: currency ?? undefined,
    saves,
  };
  const types = resolveMethodTypes(
    scope.methods,
    choice,
    deferred.payment_method_types ?? null,
    demands,
  );
  return { types, isSetup, savedTypes: types.filter(saves) };
}

async function featuresOf(
  scope: Scope,
  clientSecret: string,
  offer: Offer,
): Promise<CustomerFeatures> {
  const session = await openCustomerSession(scope, clientSecret);
  if (offer.customer !== undefined && offer.customer !== session.customer) {
    const message = 'The CustomerSession and the intent must have the same customer.';
    throw invalidRequest(message, { param: 'customer_session_client_secret' });
  }
  const { payment_method_remove, payment_method_save, payment_method_save_usage } =
    session.components.payment_element.features;
  return {
    savedMethods: offer.types.includes('card')
      ? (await savedMethodsOf(scope, session)).map((method) => browserPaymentMethod.parse(method))
      : [],
    canRemove: payment_method_remove === 'enabled',
    saveUsage:
      payment_method_save === 'enabled' ? (payment_method_save_usage ?? 'off_session') : null,
  };
}

async function sessionFor(call: SessionCall): Promise<ElementsSession> {
  const {
    client_secret: secret,
    deferred_intent: deferred,
    customer_session_client_secret: customerSecret,
  } = call.params;
  const offer = secret
    ? await offerOfIntent(call, secret)
    : deferred && offerOfDeferred(call.scope, deferred);
  if (!offer) throw missingParam('client_secret');
  return elementsSession.parse({
    ...offer,
    methods: offer.types.flatMap((type) => call.scope.methods.find(type) ?? []),
    businessName: call.scope.account.name,
    customer: customerSecret && (await featuresOf(call.scope, customerSecret, offer)),
  });
}

export const elementsSessionRoutes = [
  route({
    method: 'GET',
    path: '/v1/elements/sessions',
    params: sessionParams,
    browser: { params: Object.keys(sessionParams.shape), view: elementsSession },
    handle: sessionFor,
  }),

  // A POST, so that not even these digits are in a URL.
  route({
    method: 'POST',
    path: '/v1/elements/card_ranges',
    params: hashRequiring({ prefix: requiredText(8) }, {}),
    browser: { params: ['prefix'], view: cardRange },
    handle: async ({ scope, params }) => ({
      country: scope.cards.countryOfRange(params.prefix) ?? null,
    }),
  }),
];
