import type { Selectable } from 'kysely';
import { MINUTE } from '../durations.ts';
import { randomToken } from '../ids.ts';
import type { Services, Work } from '../scope.ts';
import type { Tables } from '../store/tables.ts';

export type JobKind = 'advance_attempt' | 'reverse_attempt' | 'erase_secret' | 'sweep';
export type Job = Selectable<Tables['jobs']>;

/** In wall time, so that moving the clock never hands a running job to a second worker. */
const LEASE_MS = MINUTE;

/** A subject has one job of a kind. Scheduling it again moves it, and voids any lease on it. */
export async function scheduleJob(work: Work, kind: JobKind, subject: string, delayMs: number) {
  const timing = { due_at: work.clock.now() + delayMs, runs: 0, lease: null, leased_until: 0 };
  await work.db
    .insertInto('jobs')
    .values({ account_id: work.account.id, kind, subject, ...timing })
    .onConflict((conflict) =>
      conflict.columns(['account_id', 'kind', 'subject']).doUpdateSet(timing),
    )
    .execute();
}

export async function cancelJob(work: Work, kind: JobKind, subject: string): Promise<void> {
  await work.db
    .deleteFrom('jobs')
    .where((row) => row.and({ account_id: work.account.id, kind, subject }))
    .execute();
}

/** Leases up to `limit` of the jobs that are due, of any account. */
export async function claimDueJobs({ store, clock }: Services, limit: number): Promise<Job[]> {
  const due = await store.db
    .selectFrom('jobs')
    .selectAll()
    .where('due_at', '<=', clock.now())
    .where('leased_until', '<=', Date.now())
    .orderBy('due_at')
    .limit(limit)
    .execute();
  if (due.length === 0) return [];

  return store.unitOfWork(async (db) => {
    const claimed: Job[] = [];
    for (const { account_id, kind, subject, due_at, leased_until } of due) {
      const job = await db
        .updateTable('jobs')
        .set({ lease: randomToken(12), leased_until: Date.now() + LEASE_MS })
        .where((row) => row.and({ account_id, kind, subject, due_at, leased_until }))
        .returningAll()
        .executeTakeFirst();
      if (job) claimed.push(job);
    }
    return claimed;
  });
}

/** Ends a run: the job is due again after `delayMs`, or gone. A job rescheduled meanwhile stays. */
export async function releaseJob(work: Work, job: Job, delayMs: number | undefined) {
  const { account_id, kind, subject, lease } = job;
  const leased = { account_id, kind, subject, lease };
  if (delayMs === undefined) {
    await work.db
      .deleteFrom('jobs')
      .where((row) => row.and(leased))
      .execute();
    return;
  }
  await work.db
    .updateTable('jobs')
    .set({ due_at: work.clock.now() + delayMs, runs: job.runs + 1, lease: null, leased_until: 0 })
    .where((row) => row.and(leased))
    .execute();
}
