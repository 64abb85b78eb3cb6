import type { Selectable } from 'kysely';
import { DAY } from '../durations.ts';
import type { Scope, Work } from '../scope.ts';
import type { Database } from '../store/store.ts';
import type { Tables } from '../store/tables.ts';

export type KeyRecord = Selectable<Tables['idempotency_keys']>;
export type KeyName = Pick<KeyRecord, 'account_id' | 'audience' | 'key'>;

const RETENTION_MS = DAY;

function oldestKept(scope: Scope): number {
  return scope.clock.now() - RETENTION_MS;
}

function contextOf({ account_id, audience, key }: KeyName): string {
  return `${account_id}/${audience}/${key}`;
}

/** A saved response can hold a secret, such as a new webhook endpoint's. */
export function sealBody({ keyring }: Scope, name: KeyName, body: string): string {
  const { keyId, sealed } = keyring.seal(body, contextOf(name));
  return `${keyId}:${sealed}`;
}

export function openBody({ keyring }: Scope, name: KeyName, stored: string): string {
  const [keyId = '', sealed = ''] = stored.split(':');
  return keyring.open({ keyId, sealed }, contextOf(name));
}

export function findKey(scope: Scope, name: KeyName): Promise<KeyRecord | undefined> {
  return scope.db
    .selectFrom('idempotency_keys')
    .selectAll()
    .where((row) => row.and(name))
    .where('created_at', '>=', oldestKept(scope))
    .executeTakeFirst();
}

/** Resolves to false if another request holds the key. An expired record makes way. */
export async function insertKey(work: Work, record: KeyRecord): Promise<boolean> {
  const result = await work.db
    .insertInto('idempotency_keys')
    .values(record)
    .onConflict((conflict) =>
      conflict
        .columns(['account_id', 'audience', 'key'])
        .doUpdateSet(record)
        .where('idempotency_keys.created_at', '<', oldestKept(work)),
    )
    .executeTakeFirst();
  return result.numInsertedOrUpdatedRows === 1n;
}

/** Changes a record that has no response yet and is as `expected`. Resolves to whether it did. */
export async function updateOpenKey(
  work: Work,
  expected: KeyName & Partial<KeyRecord>,
  changes: Partial<KeyRecord>,
): Promise<boolean> {
  const result = await work.db
    .updateTable('idempotency_keys')
    .set(changes)
    .where((row) => row.and(expected))
    .where('status', 'is', null)
    .executeTakeFirst();
  return result.numUpdatedRows === 1n;
}

export async function forgetExpiredKeys(work: Work): Promise<void> {
  await work.db
    .deleteFrom('idempotency_keys')
    .where('account_id', '=', work.account.id)
    .where('created_at', '<', oldestKept(work))
    .execute();
}

export async function voidKeyLeases(db: Database): Promise<void> {
  await db
    .updateTable('idempotency_keys')
    .set({ leased_until: 0 })
    .where('status', 'is', null)
    .execute();
}
