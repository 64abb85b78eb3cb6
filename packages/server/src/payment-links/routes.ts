import { lineItemsOf } from '../checkout/table.ts';
import { cursorParams } from '../http/lists.ts';
import { listRoute, retrieveRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { boolean, hash } from '../params/types.ts';
import { createLink, updateLink } from './links.ts';
import { createParams, updateParams } from './params.ts';
import { paymentLinks } from './table.ts';

const PATH = '/v1/payment_links';
const returns = 'payment_link';

export const paymentLinkRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: createParams,
    handle: ({ params, origin, commit }) => commit((work) => createLink(work, params, origin)),
  }),
  listRoute({
    path: PATH,
    returns,
    table: paymentLinks,
    filters: { active: boolean },
    select: ({ params: { active } }) => ({ flags: { active } }),
  }),
  retrieveRoute({ path: PATH, returns, table: paymentLinks }),
  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: updateParams,
    handle: ({ id, params, commit }) => commit((work) => updateLink(work, id, params)),
  }),
  route({
    method: 'GET',
    path: `${PATH}/:id/line_items`,
    returns: 'line_item',
    isList: true,
    params: hash(cursorParams),
    handle: ({ scope, id, params }) => lineItemsOf(scope, paymentLinks, id, params),
  }),
];
