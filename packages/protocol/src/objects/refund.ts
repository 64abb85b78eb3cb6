import * as z from 'zod/mini';
import { metadata, textOrNull } from './shared.ts';

export const refundReason = z.enum(['duplicate', 'fraudulent', 'requested_by_customer']);

export const refund = z.object({
  id: z.string(),
  object: z.literal('refund'),
  amount: z.int(),
  application: z.null(),
  balance_transaction: textOrNull,
  charge: z.string(),
  created: z.int(),
  currency: z.string(),
  customer: textOrNull,
  customer_account: z.null(),
  failure_balance_transaction: z.optional(z.string()),
  failure_reason: z.optional(z.string()),
  metadata,
  payment_intent: textOrNull,
  payment_method: z.string(),
  pending_reason: z.optional(z.literal('processing')),
  reason: z.nullable(refundReason),
  receipt_number: z.null(),
  source_transfer_reversal: z.null(),
  status: z.enum(['pending', 'succeeded', 'failed']),
  transfer_reversal: z.null(),
});

export type Refund = z.infer<typeof refund>;
