// A CVC that the shopper enters again, to pay with a saved card.
import { cvcToken, type CvcToken } from '@tillframe/protocol/objects/token';
import * as z from 'zod/mini';
import { invalidRequest, missingParam } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import { readCvc } from '../payment-methods/card-input.ts';
import { vaultCvc } from '../payment-methods/card.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import { CVC_LIFE_MS, hasOutlived } from '../retention/lifetimes.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { ObjectTable } from '../store/object-table.ts';

const cvcTokens = new ObjectTable({
  table: 'cvc_tokens',
  noun: 'token',
  schema: cvcToken,
  internalSchema: z.object({ vaulted: z.string() }),
  columns: () => ({}),
});

export async function createCvcToken(work: Work, written: string): Promise<CvcToken> {
  const cvc = readCvc(written);
  if (!cvc) throw missingParam('cvc_update[cvc]');
  const token: CvcToken = {
    id: newId('cvctok'),
    object: 'token',
    client_ip: null,
    created: nowInSeconds(work),
    livemode: work.isLive,
    type: 'cvc_update',
    used: false,
  };
  return (await cvcTokens.insert(work, token, { vaulted: await vaultCvc(work, cvc) })).object;
}

/** Lends the card the token's CVC, for its next authorization. */
export async function spendCvcToken(work: Work, id: string, methodId: string): Promise<void> {
  const param = 'payment_method_options[card][cvc_token]';
  const token = await cvcTokens.get(work, id, param);
  if (token.object.used)
    throw invalidRequest('This CVC token has been used already.', {
      code: 'token_already_used',
      param,
    });
  if (hasOutlived(work, token.object, CVC_LIFE_MS))
    throw invalidRequest('This CVC token has expired. Ask for the CVC again.', { param });
  await cvcTokens.update(work, token, { used: true });
  const method = await paymentMethods.get(work, methodId);
  await paymentMethods.update(
    work,
    method,
    {},
    { vaulted: { ...method.internal.vaulted, cvc: token.internal.vaulted } },
  );
}
