import * as z from 'zod/mini';
import { metadata, textOrNull } from './shared.ts';

const funds = z.array(
  z.object({ amount: z.int(), currency: z.string(), source_types: z.object({ card: z.int() }) }),
);

export const balance = z.object({
  object: z.literal('balance'),
  available: funds,
  livemode: z.boolean(),
  pending: funds,
});

export const balanceTransaction = z.object({
  id: z.string(),
  object: z.literal('balance_transaction'),
  amount: z.int(),
  available_on: z.int(),
  balance_type: z.literal('payments'),
  created: z.int(),
  currency: z.string(),
  description: textOrNull,
  exchange_rate: z.null(),
  fee: z.int(),
  fee_details: z.array(
    z.object({
      amount: z.int(),
      application: z.null(),
      currency: z.string(),
      description: z.string(),
      type: z.literal('stripe_fee'),
    }),
  ),
  net: z.int(),
  reporting_category: z.string(),
  source: z.string(),
  status: z.enum(['available', 'pending']),
  type: z.string(),
});

export const payout = z.object({
  id: z.string(),
  object: z.literal('payout'),
  amount: z.int(),
  application_fee: z.null(),
  application_fee_amount: z.null(),
  arrival_date: z.int(),
  automatic: z.boolean(),
  balance_transaction: z.string(),
  created: z.int(),
  currency: z.string(),
  description: textOrNull,
  destination: z.null(),
  failure_balance_transaction: textOrNull,
  failure_code: z.null(),
  failure_message: z.null(),
  livemode: z.boolean(),
  metadata,
  method: z.literal('standard'),
  original_payout: z.null(),
  payout_method: z.null(),
  reconciliation_status: z.literal('not_applicable'),
  reversed_by: z.null(),
  source_type: z.literal('card'),
  statement_descriptor: textOrNull,
  status: z.enum(['pending', 'paid', 'canceled']),
  trace_id: z.null(),
  type: z.literal('bank_account'),
});

export type Balance = z.infer<typeof balance>;
export type BalanceTransaction = z.infer<typeof balanceTransaction>;
export type Payout = z.infer<typeof payout>;
