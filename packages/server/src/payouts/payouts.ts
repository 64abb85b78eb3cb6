import { formatAmount, payoutStep } from '@tillframe/protocol/money/currencies';
import type { Payout } from '@tillframe/protocol/objects/balance';
import { balanceOf } from '../balance/balance.ts';
import { changeBalance } from '../balance/transactions.ts';
import { daysAfter, SECOND } from '../durations.ts';
import { emit } from '../events/emit.ts';
import { invalidRequest } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import { cancelJob, scheduleJob } from '../jobs/queue.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { assertMultipleOf } from '../params/money.ts';
import { nowInSeconds, transact, type Work } from '../scope.ts';
import { payouts } from './table.ts';

type PayoutTerms = Pick<
  Payout,
  'amount' | 'currency' | 'description' | 'metadata' | 'statement_descriptor'
>;

const arrivalJob = (subject: string) => ({ kind: 'pay_out', subject }) as const;

/** Checked after the entry is written, so that two payouts at once cannot both count the same funds. */
async function assertCovered(work: Work, { amount, currency }: PayoutTerms): Promise<void> {
  const { available } = await balanceOf(work);
  const left = available.find((funds) => funds.currency === currency)?.amount ?? 0;
  if (left >= 0) return;
  const message = `The available balance is ${formatAmount(left + amount, currency)}, which is too low for this payout.`;
  throw invalidRequest(message, { code: 'balance_insufficient' });
}

export async function createPayout(work: Work, terms: PayoutTerms): Promise<Payout> {
  const { amount, currency, description } = terms;
  assertMultipleOf(payoutStep(currency), terms);
  const id = newId('po');
  const entry = { kind: 'payout', reference: id, source: id, acquirer: null, currency } as const;
  const transaction = await changeBalance(work, { ...entry, amount: -amount, description });
  await assertCovered(work, terms);

  const created = nowInSeconds(work);
  const payout: Payout = {
    id,
    object: 'payout',
    ...terms,
    application_fee: null,
    application_fee_amount: null,
    arrival_date: daysAfter(created, 1),
    automatic: false,
    balance_transaction: transaction.id,
    created,
    destination: null,
    failure_balance_transaction: null,
    failure_code: null,
    failure_message: null,
    livemode: work.isLive,
    method: 'standard',
    original_payout: null,
    payout_method: null,
    reconciliation_status: 'not_applicable',
    reversed_by: null,
    source_type: 'card',
    status: 'pending',
    trace_id: null,
    type: 'bank_account',
  };
  await payouts.insert(work, payout, {});
  await scheduleJob(work, arrivalJob(id), payout.arrival_date * SECOND - work.clock.now());
  await emit(work, 'payout.created', payout);
  return payout;
}

export async function cancelPayout(work: Work, id: string): Promise<Payout> {
  const stored = await payouts.get(work, id);
  const { status, amount, currency, description } = stored.object;
  if (status !== 'pending') {
    throw invalidRequest(`Only a pending payout can be canceled, and this one is ${status}.`);
  }
  const entry = {
    kind: 'payout_cancel',
    reference: id,
    source: id,
    acquirer: null,
    currency,
  } as const;
  const transaction = await changeBalance(work, { ...entry, amount, description });
  const { object: canceled } = await payouts.update(work, stored, {
    failure_balance_transaction: transaction.id,
    status: 'canceled',
  });
  await cancelJob(work, arrivalJob(id));
  await emit(work, 'payout.canceled', canceled);
  return canceled;
}

export const payOutJob: JobHandler = (scope, id) =>
  transact(scope, async (work) => {
    const stored = await payouts.get(work, id);
    if (stored.object.status !== 'pending') return;
    await emit(
      work,
      'payout.paid',
      (await payouts.update(work, stored, { status: 'paid' })).object,
    );
  });
