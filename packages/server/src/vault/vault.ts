import { newId } from '../ids.ts';
import { cancelJob, scheduleJob } from '../jobs/queue.ts';
import type { Scope, Work } from '../scope.ts';

function contextOf(scope: Scope, token: string): string {
  return `${scope.account.id}/${token}`;
}

/** Encrypts a secret, and returns the random token that stands for it. */
export async function storeSecret(work: Work, secret: string): Promise<string> {
  const token = newId('vlt');
  const { keyId, sealed } = work.keyring.seal(secret, contextOf(work, token));
  await work.db
    .insertInto('vault_entries')
    .values({ account_id: work.account.id, token, key_id: keyId, sealed })
    .execute();
  return token;
}

export function eraseSecretLater(work: Work, token: string, delayMs: number): Promise<void> {
  return scheduleJob(work, { kind: 'erase_secret', subject: token }, delayMs);
}

/** Resolves to nothing once the secret has been erased. */
export async function revealSecret(scope: Scope, token: string): Promise<string | undefined> {
  const entry = await scope.db
    .selectFrom('vault_entries')
    .select(['key_id as keyId', 'sealed'])
    .where('account_id', '=', scope.account.id)
    .where('token', '=', token)
    .executeTakeFirst();
  return entry && scope.keyring.open(entry, contextOf(scope, token));
}

export async function eraseSecret(work: Work, token: string): Promise<void> {
  await work.db
    .deleteFrom('vault_entries')
    .where('account_id', '=', work.account.id)
    .where('token', '=', token)
    .execute();
  await cancelJob(work, { kind: 'erase_secret', subject: token });
}
