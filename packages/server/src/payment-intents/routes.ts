import { browserPaymentIntent } from '@tillframe/protocol/objects/browser';
import { listObjects } from '../http/lists.ts';
import { route } from '../http/route.ts';
import { nowInSeconds } from '../scope.ts';
import { openIntent } from './access.ts';
import { confirmPaymentIntent } from './confirm.ts';
import { createPaymentIntent } from './create.ts';
import { assertAllows, moveIntent } from './moves.ts';
import {
  cancelParams,
  confirmParams,
  createParams,
  listParams,
  retrieveParams,
  updateParams,
} from './params.ts';
import { catchUp, dropPendingAction } from './pending-action.ts';
import { paymentIntents } from './table.ts';
import { updatePaymentIntent } from './update.ts';

const PATH = '/v1/payment_intents';
const returns = 'payment_intent';

function openToBrowser(...params: string[]) {
  return {
    params: ['client_secret', ...params],
    expand: ['payment_method'],
    view: browserPaymentIntent,
  };
}

export const paymentIntentRoutes = [
  route({ method: 'POST', path: PATH, returns, params: createParams, handle: createPaymentIntent }),

  route({
    method: 'GET',
    path: PATH,
    returns,
    isList: true,
    params: listParams,
    handle: ({ scope, params }) => listObjects(scope, paymentIntents, { url: PATH, page: params }),
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns,
    params: retrieveParams,
    browser: openToBrowser(),
    handle: async (call) => (await openIntent(call)).object,
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: updateParams,
    handle: updatePaymentIntent,
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id/confirm`,
    returns,
    params: confirmParams,
    browser: openToBrowser(
      'confirmation_token',
      'mandate_data',
      'payment_method',
      'payment_method_data',
      'receipt_email',
      'return_url',
      'setup_future_usage',
      'shipping',
      'use_stripe_sdk',
    ),
    handle: confirmPaymentIntent,
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id/cancel`,
    returns,
    params: cancelParams,
    async handle({ scope, id, params, commit }) {
      await catchUp(scope, id);
      return commit(async (work) => {
        const stored = await paymentIntents.get(work, id);
        assertAllows(stored.object, 'cancel');
        const canceled = await moveIntent(work, await dropPendingAction(work, stored), 'cancel', {
          canceled_at: nowInSeconds(work),
          cancellation_reason: params.cancellation_reason ?? null,
        });
        return canceled.object;
      });
    },
  }),
];
