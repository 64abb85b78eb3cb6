import { findAccount } from '../accounts/accounts.ts';
import { MINUTE, SECOND } from '../durations.ts';
import { describeError } from '../redact.ts';
import { scopeOf, transact, type Scope, type Services } from '../scope.ts';
import { backoff } from './backoff.ts';
import { claimDueJobs, releaseJob, type Job } from './queue.ts';

/** Resolves to the delay until the job should run again, or to nothing when it is done. */
export type JobHandler = (scope: Scope, subject: string, runs: number) => Promise<number | void>;

export interface JobRunner {
  start(): void;
  /** Resolves once nothing is due or running. */
  drain(): Promise<void>;
  stop(): Promise<void>;
}

const POLL_MS = 200;
const MAX_RUNNING = 32;

export function createJobRunner(
  services: Services,
  handlers: Record<string, JobHandler>,
): JobRunner {
  const running = new Set<Promise<void>>();
  let claiming = Promise.resolve(0);
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  function report(what: string, error: unknown): void {
    services.log(`${what} failed: ${describeError(error)}`);
  }

  async function run(job: Job): Promise<void> {
    const account = await findAccount(services.store.db, job.account_id);
    const handler = handlers[job.kind];
    if (!account || !handler) throw new Error('Its account or its handler is missing.');
    const scope = scopeOf(services, account);
    const delayMs = await handler(scope, job.subject, job.runs).catch((error: unknown) => {
      report(`Job ${job.kind}`, error);
      return backoff(job.runs, SECOND, 10 * MINUTE);
    });
    await transact(scope, (work) => releaseJob(work, job, delayMs ?? undefined));
  }

  async function launchDueJobs(): Promise<number> {
    if (stopped) return 0;
    const jobs = await claimDueJobs(services, MAX_RUNNING - running.size);
    for (const job of jobs) {
      const done = run(job)
        .catch((error: unknown) => report(`Job ${job.kind}`, error))
        .finally(() => {
          running.delete(done);
          void poll();
        });
      running.add(done);
    }
    return jobs.length;
  }

  function poll(): Promise<number> {
    claiming = claiming.then(launchDueJobs).catch((error: unknown) => {
      report('Looking for jobs', error);
      return 0;
    });
    return claiming;
  }

  return {
    start() {
      timer = setInterval(() => void poll(), POLL_MS).unref();
    },
    async drain() {
      while ((await poll()) > 0 || running.size > 0) await Promise.all(running);
    },
    async stop() {
      stopped = true;
      clearInterval(timer);
      await claiming;
      await Promise.all(running);
    },
  };
}
