import { paymentMethod } from '@tillframe/protocol/objects/payment-method';
import { token } from '@tillframe/protocol/objects/token';
import * as z from 'zod/mini';
import { invalidRequest } from '../http/api-error.ts';
import { vaultTokens } from '../payment-methods/table.ts';
import { hasOutlived, TOKEN_LIFE_MS } from '../retention/lifetimes.ts';
import type { Scope, Work } from '../scope.ts';
import { ObjectTable } from '../store/object-table.ts';

export const tokens = new ObjectTable({
  table: 'tokens',
  noun: 'token',
  schema: token,
  /** The card that it becomes when it is used. */
  internalSchema: z.object({ method: paymentMethod, vaulted: vaultTokens }),
  columns: () => ({}),
});

export async function findUnusedToken(scope: Scope, id: string, param?: string) {
  const stored = await tokens.get(scope, id, param);
  if (stored.object.used) {
    const message = `You cannot use a token more than once: ${id}.`;
    throw invalidRequest(message, { code: 'token_already_used', param });
  }
  if (hasOutlived(scope, stored.object, TOKEN_LIFE_MS))
    throw invalidRequest(`The token ${id} has expired. Create a new one.`, { param });
  return stored;
}

export async function spendToken(work: Work, id: string): Promise<void> {
  await tokens.update(work, await findUnusedToken(work, id), { used: true });
}
