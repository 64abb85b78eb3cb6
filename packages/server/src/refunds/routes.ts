import { chargeFilters, selectByCharge } from '../charges/filter.ts';
import { charges } from '../charges/table.ts';
import { invalidRequest, noSuchObject } from '../http/api-error.ts';
import { listRoute } from '../http/read-routes.ts';
import { route, type Call } from '../http/route.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { hash } from '../params/types.ts';
import type { Scope } from '../scope.ts';
import { emitRefundChange } from './advance.ts';
import { createParams, createRefund } from './create.ts';
import { refunds, type StoredRefund } from './table.ts';

const PATH = '/v1/refunds';
const UNDER_CHARGE = '/v1/charges/:id/refunds';
const returns = 'refund';

async function namedRefund(
  scope: Scope,
  { id, itemId }: Pick<Call<unknown>, 'id' | 'itemId'>,
): Promise<StoredRefund> {
  const stored = await refunds.get(scope, itemId || id);
  if (itemId && stored.object.charge !== id) throw noSuchObject('refund', itemId);
  return stored;
}

function routesOfOne(path: string) {
  return [
    route({
      method: 'GET',
      path,
      returns,
      params: hash({}),
      handle: async (call) => (await namedRefund(call.scope, call)).object,
    }),
    route({
      method: 'POST',
      path,
      returns,
      params: hash({ metadata: metadataParam }),
      handle: (call) =>
        call.commit(async (work) => {
          const stored = await namedRefund(work, call);
          const metadata = mergeMetadata(stored.object.metadata, call.params.metadata);
          const { object: refund } = await refunds.update(work, stored, { metadata });
          await emitRefundChange(work, stored.object, refund);
          return refund;
        }),
    }),
  ];
}

export const refundRoutes = [
  ...[PATH, UNDER_CHARGE].map((path) =>
    route({ method: 'POST', path, returns, params: createParams, handle: createRefund }),
  ),

  listRoute({
    path: PATH,
    returns,
    table: refunds,
    filters: chargeFilters,
    select: selectByCharge,
  }),
  listRoute({
    path: UNDER_CHARGE,
    returns,
    table: refunds,
    filters: {},
    select: async ({ scope, id }) => ({
      where: { parent: (await charges.get(scope, id)).object.id },
    }),
  }),

  ...[`${PATH}/:id`, `${UNDER_CHARGE}/:item`].flatMap(routesOfOne),

  route({
    method: 'POST',
    path: `${PATH}/:id/cancel`,
    returns,
    params: hash({}),
    async handle({ scope, id }) {
      const { status } = (await refunds.get(scope, id)).object;
      throw invalidRequest(
        `Only a refund that requires action can be canceled, and this one is ${status}.`,
      );
    },
  }),
];
