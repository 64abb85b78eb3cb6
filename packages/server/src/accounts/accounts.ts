import type { Selectable } from 'kysely';
import { DAY } from '../durations.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { nowInSeconds, scopeOf, transact, type Services, type Work } from '../scope.ts';
import { SetupError } from '../setup-error.ts';
import type { Database } from '../store/store.ts';
import type { Tables } from '../store/tables.ts';
import { hashKey, issueKeys, randomKeys, type Keys } from './keys.ts';

export type Account = Selectable<Tables['accounts']>;

export const DEFAULT_ACCOUNT_ID = 'acct_default';

export function blankAccount(id: string, name = 'Test shop'): Account {
  const page_key = randomKeys().publishableKey;
  return { id, public_id: id, name, created: 0, clock_offset: 0, holds_webhooks: 0, page_key };
}

/** The accounts that have not been replaced by a reset. */
export function liveAccounts(db: Database) {
  return db.selectFrom('accounts').selectAll('accounts').where('public_id', 'is not', null);
}

export function findAccount(db: Database, id: string): Promise<Account | undefined> {
  return liveAccounts(db).where('id', '=', id).executeTakeFirst();
}

export function findAccountByPublicId(db: Database, id: string): Promise<Account | undefined> {
  return liveAccounts(db).where('public_id', '=', id).executeTakeFirst();
}

export function findAccountByKey(db: Database, key: string): Promise<Account | undefined> {
  return liveAccounts(db)
    .innerJoin('api_keys', 'accounts.id', 'api_keys.account_id')
    .where('hash', '=', hashKey(key))
    .executeTakeFirst();
}

/** Creates the account that `work` is bound to. */
export async function insertAccount(work: Work): Promise<void> {
  await work.db
    .insertInto('accounts')
    .values({ ...work.account, created: nowInSeconds(work) })
    .execute();
  await scheduleJob(work, { kind: 'sweep', subject: work.account.id }, DAY);
}

export async function createAccount(work: Work, keys: Keys): Promise<void> {
  const keyRows = [keys.secretKey, keys.publishableKey, work.account.page_key].map((key) => ({
    hash: hashKey(key),
    account_id: work.account.id,
  }));
  await insertAccount(work);
  await work.db.insertInto('api_keys').values(keyRows).execute();
}

/** Derived from the vault key, so that they can be printed at each start and yet be stored hashed. */
export function defaultKeys({ keyring }: Pick<Services, 'keyring'>): Keys {
  return issueKeys(keyring.digest('default keys', DEFAULT_ACCOUNT_ID));
}

export async function ensureDefaultAccount(services: Services): Promise<void> {
  const keys = defaultKeys(services);
  await transact(scopeOf(services, blankAccount(DEFAULT_ACCOUNT_ID)), async (work) => {
    if (await findAccountByKey(work.db, keys.secretKey)) return;
    if (await findAccountByPublicId(work.db, DEFAULT_ACCOUNT_ID)) {
      throw new SetupError(
        'The vault key is not the one that this database was made with. Restore that key.',
      );
    }
    await createAccount(work, keys);
  });
}
