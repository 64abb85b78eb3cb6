// The two ways in which a sweep goes through a table. Payments go on between two batches.
import { SECOND } from '../durations.ts';
import { pacer } from '../http/pacing.ts';
import { FAILURE } from '../log.ts';
import { describeError } from '../redact.ts';
import { nowInSeconds, transact, type Scope, type Work } from '../scope.ts';
import { isUnreadable } from '../store/object-queries.ts';
import type { ApiObject, ObjectTable, Stored } from '../store/object-table.ts';
import type { ObjectTableName } from '../store/tables.ts';

export const DELETE_BATCH = 500;
const VISIT_BATCH = 50;

/** `step` resolves to whether more is to be done. */
export async function inBatches(scope: Scope, step: (work: Work) => Promise<boolean>) {
  const pause = pacer(scope);
  while (!scope.stopping.aborted && (await transact(scope, step))) await pause();
}

/** In seconds, as `created` is. */
export function timeAgo(scope: Scope, ms: number): number {
  return nowInSeconds(scope) - ms / SECOND;
}

export function deleteOlderThan(scope: Scope, table: ObjectTableName, time: number) {
  return inBatches(scope, async ({ db, account }) => {
    const expired = db
      .selectFrom(table)
      .select('seq')
      .where('account_id', '=', account.id)
      .where('created', '<', time)
      .limit(DELETE_BATCH);
    const result = await db.deleteFrom(table).where('seq', 'in', expired).executeTakeFirst();
    return Number(result.numDeletedRows) === DELETE_BATCH;
  });
}

/**
 * Visits each row once, when it has reached the age. A stored cursor keeps the place, so a sweep costs
 * the same however many rows stay. Without a cursor, as in older data, it starts at the first row.
 */
export function visitAtAge<T extends ApiObject, Internal>(
  scope: Scope,
  table: ObjectTable<T, Internal>,
  ageMs: number,
  visit: (work: Work, stored: Stored<T, Internal>) => Promise<void>,
) {
  const name = { account_id: scope.account.id, rule: table.definition.table };

  return inBatches(scope, async (work) => {
    const cursor = await work.db
      .selectFrom('retention_cursors')
      .select(['created', 'seq'])
      .where((row) => row.and(name))
      .executeTakeFirst();
    const after = cursor ?? { created: 0, seq: 0 };
    const rows = await table
      .rows(work)
      .select('id')
      .where((row) => row(row.refTuple('created', 'seq'), '>', row.tuple(after.created, after.seq)))
      .where('created', '<', timeAgo(work, ageMs))
      .orderBy('created')
      .orderBy('seq')
      .limit(VISIT_BATCH)
      .execute();
    const last = rows.at(-1);
    if (!last) return false;

    for (const row of rows) {
      try {
        await visit(work, table.read(work, row));
      } catch (error) {
        if (!isUnreadable(error)) throw error;
        work.log(`${row.id} cannot be read, and is not swept. ${describeError(error)}`, FAILURE);
      }
    }
    const place = { created: last.created, seq: last.seq };
    await work.db
      .insertInto('retention_cursors')
      .values({ ...name, ...place })
      .onConflict((conflict) => conflict.columns(['account_id', 'rule']).doUpdateSet(place))
      .execute();
    return rows.length === VISIT_BATCH;
  });
}
