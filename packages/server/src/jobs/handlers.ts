import { advanceAttemptJob, reverseAttemptJob } from '../attempts/jobs.ts';
import { announceBalanceJob } from '../balance/balance.ts';
import { expireSessionJob } from '../checkout/expire.ts';
import { answerDisputeJob, checkClaimsJob } from '../disputes/jobs.ts';
import { advanceInvoiceJob } from '../invoices/auto-advance.ts';
import { payOutJob } from '../payouts/payouts.ts';
import { advanceRefundJob } from '../refunds/advance.ts';
import { transact } from '../scope.ts';
import { eraseSecret } from '../vault/vault.ts';
import { deliverWebhookJob } from '../webhooks/deliver.ts';
import type { JobKind } from './queue.ts';
import type { JobHandler } from './runner.ts';
import { sweepJob } from './sweep.ts';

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
  sweep: sweepJob,
};
