import { noSuchObject } from '../http/api-error.ts';
import { listRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { hash, requiredText, unsupported } from '../params/types.ts';
import { internalField } from '../store/object-table.ts';
import { createCustomer, deleteCustomer, updateCustomer } from './customers.ts';
import { createParams, updateParams } from './params.ts';
import { customers, findCustomerOrTombstone } from './table.ts';

const PATH = '/v1/customers';
const returns = 'customer';

export const customerRoutes = [
  route({ method: 'POST', path: PATH, returns, params: createParams, handle: createCustomer }),

  listRoute({
    path: PATH,
    returns,
    table: customers,
    filters: { email: requiredText(512), test_clock: unsupported },
    select: ({ params: { email } }) => ({
      where: { kind: email },
      narrow: (rows) => rows.where(internalField('deletedAt'), 'is', null),
    }),
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns,
    params: hash({}),
    async handle({ scope, id }) {
      const customer = await findCustomerOrTombstone(scope, id);
      if (!customer) throw noSuchObject('customer', id);
      return customer;
    },
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: updateParams,
    handle: updateCustomer,
  }),

  route({
    method: 'DELETE',
    path: `${PATH}/:id`,
    params: hash({}),
    handle: ({ id, commit }) => commit((work) => deleteCustomer(work, id)),
  }),
];
