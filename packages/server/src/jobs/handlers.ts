import { advanceAttemptJob, reverseAttemptJob } from '../attempts/jobs.ts';
import { announceBalanceJob } from '../balance/balance.ts';
import { expireSessionJob } from '../checkout/expire.ts';
import { answerDisputeJob, checkClaimsJob } from '../disputes/jobs.ts';
import { HOUR } from '../durations.ts';
import { forgetOldEvents } from '../events/table.ts';
import { forgetExpiredKeys } from '../idempotency/records.ts';
import { advanceInvoiceJob } from '../invoices/auto-advance.ts';
import { forgetOldPreviews } from '../invoices/preview.ts';
import { payOutJob } from '../payouts/payouts.ts';
import { advanceRefundJob } from '../refunds/advance.ts';
import { transact } from '../scope.ts';
import { eraseSecret } from '../vault/vault.ts';
import { deliverWebhookJob } from '../webhooks/deliver.ts';
import type { JobKind } from './queue.ts';
import type { JobHandler } from './runner.ts';

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  advance_attempt: advanceAttemptJob,
  advance_invoice: advanceInvoiceJob,
  advance_refund: advanceRefundJob,
  announce_balance: announceBalanceJob,
  answer_dispute: answerDisputeJob,
  check_claims: checkClaimsJob,
  deliver_webhook: deliverWebhookJob,
  erase_secret: (scope, token) => transact(scope, (work) => eraseSecret(work, token)),
  expire_session: expireSessionJob,
  pay_out: payOutJob,
  reverse_attempt: reverseAttemptJob,
  async sweep(scope) {
    await transact(scope, forgetExpiredKeys);
    await transact(scope, forgetOldEvents);
    await transact(scope, forgetOldPreviews);
    return HOUR;
  },
};
