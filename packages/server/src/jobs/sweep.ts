// Deletes what is kept only for a time.
import { HOUR } from '../durations.ts';
import { oldestEventTime } from '../events/table.ts';
import { oldestKeyTime } from '../idempotency/records.ts';
import { forgetOldPreviews } from '../invoices/preview.ts';
import { transact, type Scope, type Work } from '../scope.ts';
import type { JobHandler } from './runner.ts';

/** Payments go on between two batches. */
const BATCH_SIZE = 500;

/** The records of deliveries and requests last as long as events do. */
const LOGS = ['events', 'deliveries', 'requests'] as const;

function forgetKeys(work: Work) {
  const expired = work.db
    .selectFrom('idempotency_keys')
    .select(['audience', 'key'])
    .where('account_id', '=', work.account.id)
    .where('created_at', '<', oldestKeyTime(work))
    .limit(BATCH_SIZE)
    .$asTuple('audience', 'key');
  return work.db
    .deleteFrom('idempotency_keys')
    .where('account_id', '=', work.account.id)
    .where((row) => row(row.refTuple('audience', 'key'), 'in', expired))
    .executeTakeFirst();
}

function forgetRows(work: Work, table: (typeof LOGS)[number]) {
  const expired = work.db
    .selectFrom(table)
    .select('seq')
    .where('account_id', '=', work.account.id)
    .where('created', '<', oldestEventTime(work))
    .limit(BATCH_SIZE);
  return work.db.deleteFrom(table).where('seq', 'in', expired).executeTakeFirst();
}

async function inBatches(
  scope: Scope,
  forget: (work: Work) => Promise<{ numDeletedRows: bigint }>,
) {
  let isMore = true;
  while (isMore && !scope.stopping.aborted)
    isMore = Number((await transact(scope, forget)).numDeletedRows) === BATCH_SIZE;
}

export const sweepJob: JobHandler = async (scope) => {
  await inBatches(scope, forgetKeys);
  for (const table of LOGS) await inBatches(scope, (work) => forgetRows(work, table));
  await transact(scope, forgetOldPreviews);
  return HOUR;
};
