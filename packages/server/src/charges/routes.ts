import { createdParam, listObjects, pageParams } from '../http/lists.ts';
import { route } from '../http/route.ts';
import { hash, id, unsupported } from '../params/types.ts';
import { charges } from './table.ts';

const PATH = '/v1/charges';

export const chargeRoutes = [
  route({
    method: 'GET',
    path: PATH,
    returns: 'charge',
    isList: true,
    params: hash({
      ...pageParams,
      created: createdParam,
      payment_intent: id,
      customer: unsupported,
      transfer_group: unsupported,
    }),
    handle: ({ scope, params }) =>
      listObjects(scope, charges, {
        url: PATH,
        page: params,
        where: { parent: params.payment_intent },
      }),
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns: 'charge',
    params: hash({}),
    handle: async ({ scope, id }) => (await charges.get(scope, id)).object,
  }),
];
