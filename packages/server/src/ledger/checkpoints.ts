// The merchant's book, summed by currency and by the day on which it becomes available. A balance reads
// these rows and not the ledger. They hold nothing that the ledger does not, and `verify` recomputes them.
import { sql } from 'kysely';
import type { Work } from '../scope.ts';
import type { Reader } from '../store/object-table.ts';

/** Resolves to whether the day had no row before. */
export async function addToCheckpoint(
  work: Work,
  currency: string,
  day: number,
  amount: number,
): Promise<boolean> {
  const { entries } = await work.db
    .insertInto('ledger_checkpoints')
    .values({ account_id: work.account.id, currency, available_on: day, amount, entries: 1 })
    .onConflict((conflict) =>
      conflict.columns(['account_id', 'currency', 'available_on']).doUpdateSet({
        amount: sql`ledger_checkpoints.amount + ${amount}`,
        entries: sql`ledger_checkpoints.entries + 1`,
      }),
    )
    .returning('entries')
    .executeTakeFirstOrThrow();
  return entries === 1;
}

export function checkpointsOf(scope: Reader) {
  return scope.db
    .selectFrom('ledger_checkpoints')
    .select(['currency', 'available_on', 'amount'])
    .where('account_id', '=', scope.account.id)
    .orderBy('currency')
    .execute();
}
