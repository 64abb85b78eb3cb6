import { METHODS } from '@tillframe/protocol/methods/catalog';
import { browserPaymentMethod } from '@tillframe/protocol/objects/browser';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type * as z from 'zod/mini';
import { invalidRequest } from '../http/api-error.ts';
import { listObjects, pageParams } from '../http/lists.ts';
import { route } from '../http/route.ts';
import { billingDetailsParam, mergeBillingDetails } from '../params/contact.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { hash, text, unsupported } from '../params/types.ts';
import { transact, type Scope } from '../scope.ts';
import { readExpiry } from './card-input.ts';
import { draftMethod, draftNamedMethod, saveMethod } from './drafts.ts';
import { allowRedisplayParam, methodDataParam, methodTypeParam } from './params.ts';
import { paymentMethods } from './table.ts';

const PATH = '/v1/payment_methods';

const updateParams = hash({
  allow_redisplay: allowRedisplayParam,
  billing_details: billingDetailsParam,
  card: hash({ exp_month: text(10), exp_year: text(10), networks: unsupported }),
  metadata: metadataParam,
  us_bank_account: unsupported,
});

function updatedCard(scope: Scope, { card }: PaymentMethod, params: z.infer<typeof updateParams>) {
  if (!params.card) return card;
  if (!card) throw invalidRequest('This PaymentMethod is not a card.', { param: 'card' });
  const { exp_month = String(card.exp_month), exp_year = String(card.exp_year) } = params.card;
  const { expMonth, expYear } = readExpiry(scope, exp_month, exp_year);
  return { ...card, exp_month: expMonth, exp_year: expYear };
}

export const paymentMethodRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns: 'payment_method',
    params: methodDataParam,
    browser: {
      params: [
        'type',
        'allow_redisplay',
        'billing_details',
        'metadata',
        ...METHODS.map(({ type }) => type),
      ],
      view: browserPaymentMethod,
    },
    async handle({ scope, params, commit }) {
      const draft = await draftMethod(scope, params);
      return commit(async (work) => (await saveMethod(work, draft)).object);
    },
  }),

  route({
    method: 'GET',
    path: PATH,
    returns: 'payment_method',
    isList: true,
    params: hash({
      ...pageParams,
      type: methodTypeParam,
      allow_redisplay: unsupported,
      customer: unsupported,
      customer_account: unsupported,
    }),
    handle: ({ scope, params }) =>
      listObjects(scope, paymentMethods, { url: PATH, page: params, where: { kind: params.type } }),
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns: 'payment_method',
    params: hash({}),
    async handle({ scope, id }) {
      const draft = await draftNamedMethod(scope, id);
      const stored = draft
        ? transact(scope, (work) => saveMethod(work, draft))
        : paymentMethods.get(scope, id);
      return (await stored).object;
    },
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns: 'payment_method',
    params: updateParams,
    handle: ({ id, params, commit }) =>
      commit(async (work) => {
        const stored = await paymentMethods.get(work, id);
        const method = stored.object;
        const updated = await paymentMethods.update(work, stored, {
          allow_redisplay: params.allow_redisplay ?? method.allow_redisplay,
          billing_details: mergeBillingDetails(method.billing_details, params.billing_details),
          card: updatedCard(work, method, params),
          metadata: mergeMetadata(method.metadata, params.metadata),
        });
        return updated.object;
      }),
  }),
];
