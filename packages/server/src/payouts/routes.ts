import { emitChange } from '../events/emit.ts';
import { rangeParam } from '../http/lists.ts';
import { listRoute, retrieveRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { currencyParam, descriptorParam, positiveAmountParam } from '../params/money.ts';
import {
  hash,
  hashRequiring,
  id,
  optionalText,
  partlySupported,
  unsupported,
} from '../params/types.ts';
import { cancelPayout, createPayout } from './payouts.ts';
import { payouts } from './table.ts';

const PATH = '/v1/payouts';
const returns = 'payout';

const createParams = hashRequiring(
  { amount: positiveAmountParam, currency: currencyParam },
  {
    description: optionalText(),
    metadata: metadataParam,
    method: partlySupported(['standard'], ['instant']),
    source_type: partlySupported(['card'], ['bank_account', 'fpx']),
    statement_descriptor: descriptorParam,
    destination: unsupported,
    payout_method: unsupported,
  },
);

export const payoutRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: createParams,
    handle: ({ params, commit }) =>
      commit((work) =>
        createPayout(work, {
          amount: params.amount,
          currency: params.currency,
          description: params.description ?? null,
          metadata: mergeMetadata({}, params.metadata),
          statement_descriptor: params.statement_descriptor ?? null,
        }),
      ),
  }),

  listRoute({
    path: PATH,
    returns,
    table: payouts,
    filters: { arrival_date: rangeParam, status: id, destination: unsupported },
    select: ({ params: { status, arrival_date } }) => ({
      where: { kind: status },
      ranges: { arrival_date },
    }),
  }),
  retrieveRoute({ path: PATH, returns, table: payouts }),

  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: hash({ metadata: metadataParam }),
    handle: ({ id, params, commit }) =>
      commit(async (work) => {
        const stored = await payouts.get(work, id);
        const metadata = mergeMetadata(stored.object.metadata, params.metadata);
        const { object: payout } = await payouts.update(work, stored, { metadata });
        await emitChange(work, 'payout.updated', stored.object, payout);
        return payout;
      }),
  }),

  route({
    method: 'POST',
    path: `${PATH}/:id/cancel`,
    returns,
    params: hash({}),
    handle: ({ id, commit }) => commit((work) => cancelPayout(work, id)),
  }),
];
