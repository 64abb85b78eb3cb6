import { sql, type Selectable } from 'kysely';
import { MINUTE } from '../durations.ts';
import { randomToken } from '../ids.ts';
import type { Services, Work } from '../scope.ts';
import type { Database } from '../store/store.ts';
import type { Tables } from '../store/tables.ts';

export type JobKind =
  | 'advance_attempt'
  | 'advance_refund'
  | 'announce_balance'
  | 'answer_dispute'
  | 'check_claims'
  | 'deliver_webhook'
  | 'erase_secret'
  | 'pay_out'
  | 'reverse_attempt'
  | 'sweep';

export type Job = Selectable<Tables['jobs']>;

export interface JobName {
  kind: JobKind;
  subject: string;
  /** Names the outside party that the job waits for. A slow one then holds up only its own jobs. */
  lane?: string;
}

/** In wall time, so that moving the clock never hands a running job to a second worker. */
const LEASE_MS = MINUTE;

async function put(
  work: Work,
  { kind, subject, lane = 'own' }: JobName,
  delayMs: number,
  leasedUntil: number,
) {
  const timing = {
    lane,
    due_at: work.clock.now() + delayMs,
    runs: 0,
    lease: null,
    leased_until: leasedUntil,
  };
  await work.db
    .insertInto('jobs')
    .values({ account_id: work.account.id, kind, subject, ...timing })
    .onConflict((conflict) =>
      conflict.columns(['account_id', 'kind', 'subject']).doUpdateSet(timing),
    )
    .execute();
}

/** A subject has one job of a kind. Scheduling it again moves it, and voids any lease on it. */
export async function scheduleJob(work: Work, job: JobName, delayMs: number): Promise<void> {
  await put(work, job, delayMs, 0);
  if (delayMs <= 0) work.onJobDue();
}

/** For work that the caller is about to do itself. The job runs only if the caller dies first. */
export function scheduleStandIn(work: Work, job: JobName): Promise<void> {
  return put(work, job, 0, Date.now() + work.acquirers.longestCallMs);
}

/** Resolves to whether there was such a job. */
export async function cancelJob(work: Work, { kind, subject }: JobName): Promise<boolean> {
  const { numDeletedRows } = await work.db
    .deleteFrom('jobs')
    .where((row) => row.and({ account_id: work.account.id, kind, subject }))
    .executeTakeFirst();
  return numDeletedRows > 0n;
}

/** Hops from lane to lane along the index, so that a long queue costs no more than a short one. */
async function lanesOf(db: Database): Promise<string[]> {
  const { rows } = await sql<{ lane: string }>`
    with recursive lanes (lane) as (
      select min(lane) from jobs
      union all
      select (select min(lane) from jobs where lane > lanes.lane) from lanes where lane is not null
    )
    select lane from lanes where lane is not null`.execute(db);
  return rows.map(({ lane }) => lane);
}

/** Leases the jobs that are due, of any account: in each lane, as many as it has room for. */
export async function claimDueJobs(
  { store, clock }: Services,
  roomIn: (lane: string) => number,
): Promise<Job[]> {
  const due: Job[] = [];
  for (const lane of await lanesOf(store.db)) {
    if (roomIn(lane) === 0) continue;
    const jobs = await store.db
      .selectFrom('jobs')
      .selectAll()
      .where('lane', '=', lane)
      .where('due_at', '<=', clock.now())
      .where('leased_until', '<=', Date.now())
      .orderBy('due_at')
      .limit(roomIn(lane))
      .execute();
    due.push(...jobs);
  }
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

export async function voidJobLeases(db: Database): Promise<void> {
  await db
    .updateTable('jobs')
    .set({ lease: null, leased_until: 0 })
    .where('leased_until', '>', 0)
    .execute();
}
