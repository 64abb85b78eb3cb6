import { browserPaymentMethod } from '@tillframe/protocol/objects/browser';
import { allowRedisplay } from '@tillframe/protocol/objects/payment-method';
import { attachVetted, detach, vet } from '../customers/attach.ts';
import { getCustomer, getMethodOf } from '../customers/table.ts';
import { invalidRequest } from '../http/api-error.ts';
import type { Selection } from '../http/lists.ts';
import { listRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { hash, hashRequiring, id, unsupported } from '../params/types.ts';
import { transact, type Scope } from '../scope.ts';
import { choiceOf, draftMethod, saveMethod } from './drafts.ts';
import { methodDataParam, methodTypeParam } from './params.ts';
import { paymentMethods } from './table.ts';
import { updateMethod, updateParams } from './update.ts';

const PATH = '/v1/payment_methods';
const OF_CUSTOMER = '/v1/customers/:id/payment_methods';
const returns = 'payment_method';

const filters = { type: methodTypeParam, allow_redisplay: allowRedisplay };

function selection(
  scope: Scope,
  customer: string | undefined,
  { type, allow_redisplay }: { type?: string; allow_redisplay?: string },
): Selection {
  if (type) scope.methods.assertNamed(type, 'type');
  return { where: { customer, kind: type, tag: allow_redisplay } };
}

export const paymentMethodRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: methodDataParam,
    browser: { params: 'all', view: browserPaymentMethod },
    handle: ({ params, commit }) =>
      commit(async (work) => (await saveMethod(work, await draftMethod(work, params))).object),
  }),

  listRoute({
    path: PATH,
    returns,
    table: paymentMethods,
    filters: { ...filters, customer: id, customer_account: unsupported },
    async select({ scope, params }) {
      if (params.customer) await getCustomer(scope, params.customer, 'customer');
      return selection(scope, params.customer, params);
    },
  }),

  listRoute({
    path: OF_CUSTOMER,
    returns,
    table: paymentMethods,
    filters,
    select: async ({ scope, id, params }) =>
      selection(scope, (await getCustomer(scope, id)).object.id, params),
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns,
    params: hash({}),
    async handle({ scope, id }) {
      const choice = choiceOf(scope, id);
      const stored =
        typeof choice === 'string'
          ? paymentMethods.get(scope, id)
          : transact(scope, (work) => saveMethod(work, choice));
      return (await stored).object;
    },
  }),

  route({
    method: 'GET',
    path: `${OF_CUSTOMER}/:item`,
    returns,
    params: hash({}),
    handle: async ({ scope, id, itemId }) => (await getMethodOf(scope, id, itemId)).object,
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: updateParams,
    handle: ({ id, params, commit }) =>
      commit(async (work) => updateMethod(work, await paymentMethods.get(work, id), params)),
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id/attach`,
    returns,
    params: hashRequiring({ customer: id }, { customer_account: unsupported }),
    async handle({ scope, id, params: { customer }, commit }) {
      await getCustomer(scope, customer, 'customer');
      const vetted = await vet(scope, choiceOf(scope, id), customer);
      return commit(async (work) =>
        attachVetted(work, vetted, (await getCustomer(work, customer, 'customer')).object.id),
      );
    },
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id/detach`,
    returns,
    params: hash({}),
    handle: ({ id, commit }) =>
      commit(async (work) => {
        const stored = await paymentMethods.get(work, id);
        if (!stored.object.customer) {
          throw invalidRequest(
            'This PaymentMethod is not attached to a Customer, so it cannot be detached.',
          );
        }
        return detach(work, stored);
      }),
  }),
];
