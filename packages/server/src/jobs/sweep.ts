// The one job that deletes what is kept only for a time. Each account has it, every hour.
import { DEFAULT_ACCOUNT_ID } from '../accounts/accounts.ts';
import { checkoutSessions, type StoredSession } from '../checkout/table.ts';
import { HOUR } from '../durations.ts';
import { oldestEventTime } from '../events/table.ts';
import { oldestKeyTime } from '../idempotency/records.ts';
import { sweepMethodLater } from '../payment-methods/card.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import {
  DELETE_BATCH,
  deleteOlderThan,
  inBatches,
  timeAgo,
  visitAtAge,
} from '../retention/batches.ts';
import { LEFTOVER_LIFE_MS, PREVIEW_LIFE_MS, TOKEN_LIFE_MS } from '../retention/lifetimes.ts';
import { sweepMethod } from '../retention/payment-methods.ts';
import { transact, type Scope, type Work } from '../scope.ts';
import { tokens } from '../tokens/table.ts';
import { eraseSecrets } from '../vault/vault.ts';
import { cancelJob } from './queue.ts';
import type { JobHandler } from './runner.ts';

/** The records of deliveries and requests last as long as events do. */
const LOGS = ['events', 'deliveries', 'requests'] as const;

/** Each is of use for a day at most. */
const SHORT_LIVED = ['tokens', 'cvc_tokens', 'confirmation_tokens', 'customer_sessions'] as const;

async function deleteIdempotencyKeys(work: Work): Promise<boolean> {
  const expired = work.db
    .selectFrom('idempotency_keys')
    .select(['audience', 'key'])
    .where('account_id', '=', work.account.id)
    .where('created_at', '<', oldestKeyTime(work))
    .limit(DELETE_BATCH)
    .$asTuple('audience', 'key');
  const { numDeletedRows } = await work.db
    .deleteFrom('idempotency_keys')
    .where('account_id', '=', work.account.id)
    .where((row) => row(row.refTuple('audience', 'key'), 'in', expired))
    .executeTakeFirst();
  return Number(numDeletedRows) === DELETE_BATCH;
}

async function deleteRolledKeys({ db, account }: Work): Promise<void> {
  // `tillframe dev` derives this account's keys, and would issue one again whose row is missing.
  if (account.public_id === DEFAULT_ACCOUNT_ID) return;
  await db
    .deleteFrom('api_keys')
    .where('account_id', '=', account.id)
    .where('expires_at', '<', Date.now())
    .execute();
}

/** Each view of a link's page makes a session. One that nobody tried to pay is no record of anything. */
async function deleteIfOnlyViewed(work: Work, stored: StoredSession): Promise<void> {
  const { payment_link, payment_intent, status, customer_details } = stored.object;
  const wasTried = payment_intent !== null || Boolean(customer_details?.email);
  // One that is still open is past its time all the same: its job has yet to catch up.
  if (!payment_link || status === 'complete' || wasTried) return;
  await cancelJob(work, { kind: 'expire_session', subject: stored.object.id });
  await checkoutSessions.delete(work, stored);
}

async function sweepAccount(scope: Scope): Promise<void> {
  await visitAtAge(scope, tokens, TOKEN_LIFE_MS, async (work, { object, internal }) => {
    // The number of one that was used has passed to its PaymentMethod.
    if (!object.used) await eraseSecrets(work, internal.vaulted);
  });
  // No sooner than a token expires: a card from one has its `created`, and must not land behind the cursor.
  await visitAtAge(scope, paymentMethods, TOKEN_LIFE_MS, async (work, stored) => {
    const delayMs = await sweepMethod(work, stored);
    if (delayMs !== undefined) await sweepMethodLater(work, stored.object.id, delayMs);
  });
  await visitAtAge(scope, checkoutSessions, LEFTOVER_LIFE_MS, deleteIfOnlyViewed);

  for (const table of SHORT_LIVED)
    await deleteOlderThan(scope, table, timeAgo(scope, LEFTOVER_LIFE_MS));
  for (const table of LOGS) await deleteOlderThan(scope, table, oldestEventTime(scope));
  await deleteOlderThan(scope, 'invoice_previews', timeAgo(scope, PREVIEW_LIFE_MS));
  await inBatches(scope, deleteIdempotencyKeys);
  await transact(scope, deleteRolledKeys);
}

/** Its subject is the account, or one PaymentMethod that had to be kept for longer. */
export const sweepJob: JobHandler = async (scope, subject) => {
  if (subject === scope.account.id) {
    await sweepAccount(scope);
    return HOUR;
  }
  return transact(scope, async (work) => {
    const method = await paymentMethods.find(work, subject);
    return method && sweepMethod(work, method);
  });
};
