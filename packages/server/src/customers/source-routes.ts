import * as z from 'zod/mini';
import { noSuchObject } from '../http/api-error.ts';
import { listRoute } from '../http/read-routes.ts';
import { route, type Call } from '../http/route.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { pickDefined } from '../params/pick.ts';
import { boolean, hash, hashRequiring } from '../params/types.ts';
import type { MethodChoice } from '../payment-methods/drafts.ts';
import { paymentMethods, type StoredMethod } from '../payment-methods/table.ts';
import { updateMethod } from '../payment-methods/update.ts';
import type { Scope } from '../scope.ts';
import { billingDetailsOf, cardholderParams, expiryParams, sourceParam } from '../tokens/params.ts';
import { attachVetted, detach } from './attach.ts';
import { asCardSource, isCardSource, selectSources } from './card-sources.ts';
import { editCustomer, vetSource } from './customers.ts';
import { getCustomer, getMethodOf } from './table.ts';

const PATH = '/v1/customers/:id/sources';
const returns = 'card';

async function namedSource(
  scope: Scope,
  { id, itemId }: Pick<Call<unknown>, 'id' | 'itemId'>,
): Promise<StoredMethod> {
  const stored = await getMethodOf(scope, id, itemId);
  if (!isCardSource(stored.object)) throw noSuchObject('source', itemId);
  return stored;
}

function withMetadata(
  choice: MethodChoice,
  changes: z.infer<typeof metadataParam> | undefined,
): MethodChoice {
  if (typeof choice === 'string') return choice;
  return {
    ...choice,
    object: { ...choice.object, metadata: mergeMetadata(choice.object.metadata, changes) },
  };
}

export const sourceRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: hashRequiring({ source: sourceParam }, { metadata: metadataParam, validate: boolean }),
    async handle({ scope, id, params, commit }) {
      await getCustomer(scope, id);
      const { choice, checks } = await vetSource(scope, params.source, params.validate);
      return commit(async (work) => {
        const { default_source } = (await getCustomer(work, id)).object;
        const card = await attachVetted(
          work,
          { choice: withMetadata(choice, params.metadata), checks },
          id,
        );
        if (!default_source) await editCustomer(work, id, { default_source: card.id });
        return asCardSource(card);
      });
    },
  }),

  listRoute({
    path: PATH,
    returns,
    table: paymentMethods,
    filters: { object: z.enum(['card', 'bank_account', 'source']) },
    view: asCardSource,
    async select({ scope, id, params: { object = 'card' } }) {
      await getCustomer(scope, id);
      return { ...selectSources(id), fields: { type: object } };
    },
  }),

  route({
    method: 'GET',
    path: `${PATH}/:item`,
    returns,
    params: hash({}),
    handle: async (call) => asCardSource((await namedSource(call.scope, call)).object),
  }),

  route({
    method: 'POST',
    path: `${PATH}/:item`,
    returns,
    params: hash({ ...cardholderParams, ...expiryParams, metadata: metadataParam }),
    handle: ({ params, commit, ...path }) =>
      commit(async (work) => {
        const expiry = pickDefined(params, ['exp_month', 'exp_year']);
        const card = Object.keys(expiry).length > 0 ? expiry : undefined;
        const changes = {
          billing_details: billingDetailsOf(params),
          card,
          metadata: params.metadata,
        };
        return asCardSource(await updateMethod(work, await namedSource(work, path), changes));
      }),
  }),

  route({
    method: 'DELETE',
    path: `${PATH}/:item`,
    params: hash({}),
    handle: (call) =>
      call.commit(async (work) => {
        const { id } = await detach(work, await namedSource(work, call));
        return { id, object: 'card', deleted: true };
      }),
  }),
];
