import { listRoute, retrieveRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { currencyParam } from '../params/money.ts';
import { hash, id, unsupported } from '../params/types.ts';
import { balanceOf } from './balance.ts';
import { balanceTransactions } from './table.ts';

const TRANSACTIONS = {
  path: '/v1/balance_transactions',
  returns: 'balance_transaction',
  table: balanceTransactions,
} as const;

export const balanceRoutes = [
  route({
    method: 'GET',
    path: '/v1/balance',
    params: hash({}),
    handle: ({ scope }) => balanceOf(scope),
  }),

  listRoute({
    ...TRANSACTIONS,
    // At Stripe too, `payout` serves only automatic payouts.
    filters: { currency: currencyParam, source: id, type: id, payout: unsupported },
    select: ({ params: { type, source, currency } }) => ({
      where: { kind: type, parent: source, tag: currency },
    }),
  }),
  retrieveRoute(TRANSACTIONS),
];
