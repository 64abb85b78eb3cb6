import { advanceAttemptJob, reverseAttemptJob } from '../attempts/jobs.ts';
import { HOUR } from '../durations.ts';
import { forgetExpiredKeys } from '../idempotency/records.ts';
import { transact } from '../scope.ts';
import { eraseSecret } from '../vault/vault.ts';
import type { JobKind } from './queue.ts';
import type { JobHandler } from './runner.ts';

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  advance_attempt: advanceAttemptJob,
  reverse_attempt: reverseAttemptJob,
  erase_secret: (scope, token) => transact(scope, (work) => eraseSecret(work, token)),
  async sweep(scope) {
    await transact(scope, forgetExpiredKeys);
    return HOUR;
  },
};
