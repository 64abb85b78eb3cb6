import { DAY } from '../durations.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { scopeOf, transact, type Services, type Work } from '../scope.ts';
import { SetupError } from '../setup-error.ts';
import type { Database } from '../store/store.ts';
import { hashKey, issueKeys, type Keys } from './keys.ts';

export interface Account {
  id: string;
  name: string;
}

export const DEFAULT_ACCOUNT: Account = { id: 'acct_default', name: 'Test shop' };

export function findAccount(db: Database, id: string): Promise<Account | undefined> {
  return db.selectFrom('accounts').selectAll().where('id', '=', id).executeTakeFirst();
}

export function findAccountByKey(db: Database, key: string): Promise<Account | undefined> {
  return db
    .selectFrom('api_keys')
    .innerJoin('accounts', 'accounts.id', 'api_keys.account_id')
    .selectAll('accounts')
    .where('hash', '=', hashKey(key))
    .executeTakeFirst();
}

/** Creates the account that `work` is bound to. */
export async function createAccount(work: Work, keys: Keys): Promise<void> {
  const keyRows = [keys.secretKey, keys.publishableKey].map((key) => ({
    hash: hashKey(key),
    account_id: work.account.id,
  }));
  await work.db.insertInto('accounts').values(work.account).execute();
  await work.db.insertInto('api_keys').values(keyRows).execute();
  await scheduleJob(work, { kind: 'sweep', subject: work.account.id }, DAY);
}

/** Derived from the vault key, so that they can be printed at each start and yet be stored hashed. */
export function defaultKeys({ keyring }: Pick<Services, 'keyring'>): Keys {
  return issueKeys(keyring.digest('default keys', DEFAULT_ACCOUNT.id));
}

export async function ensureDefaultAccount(services: Services): Promise<void> {
  const keys = defaultKeys(services);
  await transact(scopeOf(services, DEFAULT_ACCOUNT), async (work) => {
    if (await findAccountByKey(work.db, keys.secretKey)) return;
    if (await findAccount(work.db, DEFAULT_ACCOUNT.id)) {
      throw new SetupError(
        'The vault key is not the one that this database was made with. Restore that key.',
      );
    }
    await createAccount(work, keys);
  });
}
