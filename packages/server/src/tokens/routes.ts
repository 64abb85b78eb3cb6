import { browserToken } from '@tillframe/protocol/objects/browser';
import type { Token } from '@tillframe/protocol/objects/token';
import { asCardSource } from '../customers/card-sources.ts';
import { exclusiveParams, missingParam } from '../http/api-error.ts';
import { route } from '../http/route.ts';
import { newId } from '../ids.ts';
import { hash, hashRequiring, text, unsupported } from '../params/types.ts';
import { vaultCard } from '../payment-methods/card.ts';
import { nowInSeconds, transact, type Work } from '../scope.ts';
import { createCvcToken } from './cvc-update.ts';
import { rawCardParam, type Source } from './params.ts';
import { draftSource } from './sources.ts';
import { tokens } from './table.ts';

const PATH = '/v1/tokens';
const returns = 'token';

const OTHER_KINDS = {
  account: unsupported,
  bank_account: unsupported,
  customer: unsupported,
  person: unsupported,
  pii: unsupported,
};

async function createToken(work: Work, source: Source): Promise<Token> {
  const { object: method, card } = await draftSource(work, source, 'card');
  const token: Token = {
    id: newId('tok'),
    object: 'token',
    card: asCardSource(method),
    client_ip: null,
    created: nowInSeconds(work),
    livemode: work.isLive,
    type: 'card',
    used: false,
  };
  await tokens.insert(work, token, { method, vaulted: card ? await vaultCard(work, card) : {} });
  return token;
}

export const tokenRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: hash({
      card: rawCardParam,
      cvc_update: hashRequiring({ cvc: text(10) }, {}),
      ...OTHER_KINDS,
    }),
    browser: { params: ['card', 'cvc_update', ...Object.keys(OTHER_KINDS)], view: browserToken },
    async handle({ params: { card, cvc_update }, commit }) {
      if (card && cvc_update) throw exclusiveParams('card', 'cvc_update');
      if (cvc_update) return commit((work) => createCvcToken(work, cvc_update.cvc));
      if (!card) throw missingParam('card');
      return commit((work) => createToken(work, card));
    },
  }),

  route({
    method: 'GET',
    path: `${PATH}/:id`,
    returns,
    params: hash({}),
    async handle({ scope, id }) {
      const isTestName = id.startsWith('tok_') && scope.cards.namedCard(id);
      return isTestName
        ? transact(scope, (work) => createToken(work, id))
        : (await tokens.get(scope, id)).object;
    },
  }),
];
