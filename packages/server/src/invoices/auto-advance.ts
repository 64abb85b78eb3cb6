// What `auto_advance` does: finalize a draft, then send it or charge it, once.
import type { Invoice } from '@tillframe/protocol/objects/invoice';
import { forbidsAutomaticRetry } from '../attempts/method-use.ts';
import { ApiError } from '../http/api-error.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { nowInSeconds, transact, type Scope, type Work } from '../scope.ts';
import { chargeInvoice, findDefaultMethod, sendInvoice } from './collect.ts';
import { finalizeInvoice } from './finalize.ts';
import { AT_REST, moveInvoice } from './progress.ts';
import { intentOfInvoice, invoices, type StoredInvoice } from './table.ts';

type Step = 'automatically_finalizes_at' | 'next_payment_attempt';

/** Runs `act` if the step is still due, since the merchant may have come first. */
function whenDue(
  scope: Scope,
  id: string,
  step: Step,
  act: (work: Work, stored: StoredInvoice) => Promise<StoredInvoice>,
) {
  return transact(scope, async (work) => {
    const stored = await invoices.find(work, id);
    const time = stored?.object[step] ?? Infinity;
    return stored && time <= nowInSeconds(work) ? act(work, stored) : undefined;
  });
}

/** A refusal is for the merchant to hear of. Any other failure has the job run again. */
function refusal(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  throw error;
}

async function finalize(scope: Scope, id: string): Promise<void> {
  const step = 'automatically_finalizes_at';
  await whenDue(scope, id, step, (work, stored) =>
    (stored.object.collection_method === 'send_invoice' ? sendInvoice : finalizeInvoice)(
      work,
      stored,
    ),
  ).catch((error: unknown) => {
    const changes: Partial<Invoice> = {
      ...AT_REST,
      automatically_finalizes_at: null,
      last_finalization_error: { type: 'invalid_request_error', message: refusal(error).message },
    };
    return whenDue(scope, id, step, (work, stored) =>
      moveInvoice(work, stored, changes, 'invoice.finalization_failed'),
    );
  });
}

async function charge(scope: Scope, { object: invoice, internal }: StoredInvoice): Promise<void> {
  const { id } = invoice;
  const origin = scope.origin ?? internal.origin;
  const write = <T>(run: (work: Work) => Promise<T>) => transact(scope, run);
  const call = { scope, id, itemId: '', origin, userAgent: null, commit: write, checkpoint: write };
  const methodId = await findDefaultMethod(scope, invoice);
  if (methodId && !(await forbidsAutomaticRetry(scope, methodId)))
    await chargeInvoice({ ...call, audience: 'secret', params: {} }).catch(refusal);
  // Still due, so no attempt began: there is no method that may be charged, or the customer is paying just now.
  await whenDue(scope, id, 'next_payment_attempt', async (work, stored) => {
    const changes = { next_payment_attempt: null, attempted: true, attempt_count: 1 };
    const isBeingPaid = (await intentOfInvoice(work, stored))?.object.status === 'processing';
    return isBeingPaid
      ? moveInvoice(work, stored, changes)
      : moveInvoice(work, stored, changes, 'invoice.payment_failed');
  });
}

export const advanceInvoiceJob: JobHandler = async (scope, id) => {
  const stored = await invoices.find(scope, id);
  // Finalizing schedules this job again, for the charge.
  if (stored?.object.status === 'draft') await finalize(scope, id);
  else if (stored?.object.next_payment_attempt) await charge(scope, stored);
};
