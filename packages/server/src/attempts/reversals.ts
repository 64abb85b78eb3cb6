import { scheduleJob } from '../jobs/queue.ts';
import { postEntry } from '../ledger/entries.ts';
import type { Work } from '../scope.ts';
import { acquirerJob, type Attempt } from './attempt.ts';
import { updateAttempt } from './queries.ts';

/** Has a job close the reference at the acquirer, however long that takes. */
export function scheduleReversal(work: Work, attempt: Attempt): Promise<void> {
  return scheduleJob(work, acquirerJob('reverse_attempt', attempt), 0);
}

/** Money came for an attempt that was given up, and went back. It was never the merchant's. */
export async function recordReturn(work: Work, attempt: Attempt, amount: number): Promise<Attempt> {
  if (amount <= attempt.returnedAmount) return attempt;
  const { id: reference, ownerId: source, acquirer, currency } = attempt;
  const entry = { reference, source, acquirer, currency };
  await postEntry(work, {
    ...entry,
    kind: 'payment',
    lines: { acquirer: amount, shoppers: -amount },
  });
  await postEntry(work, {
    ...entry,
    kind: 'reversal',
    lines: { acquirer: -amount, shoppers: amount },
  });
  return updateAttempt(work, attempt, { returnedAmount: amount });
}
