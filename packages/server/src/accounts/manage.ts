// What an operator does to accounts, from the command line.
import { newId } from '../ids.ts';
import { SetupError } from '../setup-error.ts';
import type { Database, Store } from '../store/store.ts';
import {
  blankAccount,
  createAccount,
  findAccountByPublicId,
  insertKey,
  type Account,
} from './accounts.ts';
import { randomKeys, type Audience } from './keys.ts';

export async function requireAccount(db: Database, id: string): Promise<Account> {
  const account = await findAccountByPublicId(db, id);
  if (account) return account;
  throw new SetupError('No account has that id. "tillframe account list" shows them.');
}

export async function newAccount(store: Store, name: string, isLive: boolean) {
  const account = blankAccount(newId('acct'), name, isLive);
  const keys = randomKeys(isLive);
  await store.unitOfWork(account.id, (db) =>
    createAccount(
      { store, db, account, clock: Date, onJobDue: () => undefined, inTransaction: true },
      keys,
    ),
  );
  return { account, keys };
}

/** Resolves to the new key. Each earlier one works for at most `graceMs` more. */
export async function rollKey(
  store: Store,
  account: Account,
  kind: Audience,
  graceMs: number,
): Promise<string> {
  const key = randomKeys(account.livemode === 1)[`${kind}Key`];
  const expires_at = Date.now() + graceMs;
  await store.unitOfWork(account.id, async (db) => {
    await db
      .updateTable('api_keys')
      .set({ expires_at })
      .where((row) => row.and({ account_id: account.id, kind }))
      .where((row) => row('expires_at', 'is', null).or('expires_at', '>', expires_at))
      .execute();
    await insertKey(db, account.id, kind, key);
  });
  return key;
}

export async function setOrigins(store: Store, { id }: Account, origins: string[]): Promise<void> {
  await store.unitOfWork(id, (db) =>
    db
      .updateTable('accounts')
      .set({ origins: origins.join(' ') || null })
      .where('id', '=', id)
      .execute(),
  );
}
