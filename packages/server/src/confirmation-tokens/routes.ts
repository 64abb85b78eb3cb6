import { browserConfirmationToken } from '@tillframe/protocol/objects/browser';
import type { ConfirmationToken } from '@tillframe/protocol/objects/confirmation-token';
import { futureUsage } from '@tillframe/protocol/objects/intent';
import type * as z from 'zod/mini';
import { HOUR, SECOND } from '../durations.ts';
import { missingParam } from '../http/api-error.ts';
import { retrieveRoute } from '../http/read-routes.ts';
import { route, type Call } from '../http/route.ts';
import { newId } from '../ids.ts';
import { returnUrlParam, shippingParam } from '../params/contact.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { emptyable, hash, id, unsupported } from '../params/types.ts';
import { chooseMethod, resolveMethod } from '../payment-methods/drafts.ts';
import { methodDataParam } from '../payment-methods/params.ts';
import { nowInSeconds } from '../scope.ts';
import { confirmationTokens } from './table.ts';

const PATH = '/v1/confirmation_tokens';
const returns = 'confirmation_token';
const LIFE_MS = 12 * HOUR;

const createParams = hash({
  metadata: metadataParam,
  payment_method: id,
  payment_method_data: methodDataParam,
  return_url: emptyable(returnUrlParam),
  setup_future_usage: emptyable(futureUsage),
  shipping: shippingParam,
  payment_method_options: unsupported,
});

function create({
  params,
  commit,
}: Call<z.infer<typeof createParams>>): Promise<ConfirmationToken> {
  return commit(async (work) => {
    const choice = await chooseMethod(work, params);
    if (!choice) throw missingParam('payment_method_data');
    const { object: method } = await resolveMethod(work, choice);
    const { type, allow_redisplay, billing_details, customer, customer_account } = method;
    const created = nowInSeconds(work);
    const token: ConfirmationToken = {
      id: newId('ctoken'),
      object: 'confirmation_token',
      created,
      expires_at: created + LIFE_MS / SECOND,
      livemode: false,
      mandate_data: null,
      metadata: mergeMetadata({}, params.metadata),
      payment_intent: null,
      payment_method_options: null,
      payment_method_preview: {
        type,
        allow_redisplay,
        billing_details,
        customer,
        customer_account,
        [type]: method[type],
      },
      return_url: params.return_url ?? null,
      setup_future_usage: params.setup_future_usage ?? null,
      setup_intent: null,
      shipping: params.shipping ?? null,
      use_stripe_sdk: true,
    };
    return (await confirmationTokens.insert(work, token, { methodId: method.id })).object;
  });
}

export const confirmationTokenRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: createParams,
    // Not `payment_method`: the preview would show a page whatever saved card it named.
    browser: {
      params: ['metadata', 'payment_method_data', 'return_url', 'setup_future_usage', 'shipping'],
      view: browserConfirmationToken,
    },
    handle: create,
  }),
  route({
    method: 'POST',
    path: '/v1/test_helpers/confirmation_tokens',
    returns,
    params: createParams,
    handle: create,
  }),
  retrieveRoute({ path: PATH, returns, table: confirmationTokens }),
];
