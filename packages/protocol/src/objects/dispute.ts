import * as z from 'zod/mini';
import { balanceTransaction } from './balance.ts';
import { metadata, textOrNull } from './shared.ts';

export const writtenEvidence = z.object({
  access_activity_log: textOrNull,
  billing_address: textOrNull,
  cancellation_policy_disclosure: textOrNull,
  cancellation_rebuttal: textOrNull,
  customer_email_address: textOrNull,
  customer_name: textOrNull,
  customer_purchase_ip: textOrNull,
  duplicate_charge_explanation: textOrNull,
  duplicate_charge_id: textOrNull,
  product_description: textOrNull,
  refund_policy_disclosure: textOrNull,
  refund_refusal_explanation: textOrNull,
  service_date: textOrNull,
  shipping_address: textOrNull,
  shipping_carrier: textOrNull,
  shipping_date: textOrNull,
  shipping_tracking_number: textOrNull,
  uncategorized_text: textOrNull,
});

/** Evidence that is a File, which Tillframe does not store. */
export const uploadedEvidence = z.object({
  cancellation_policy: z.null(),
  customer_communication: z.null(),
  customer_signature: z.null(),
  duplicate_charge_documentation: z.null(),
  receipt: z.null(),
  refund_policy: z.null(),
  service_documentation: z.null(),
  shipping_documentation: z.null(),
  uncategorized_file: z.null(),
});

const acknowledgement = z.optional(z.object({ fee_acknowledged: z.boolean() }));
const feeStatus = z.optional(
  z.object({ status: z.enum(['fee_acknowledged', 'requires_fee_acknowledgement']) }),
);

export const disputeEvidence = z.object({
  ...writtenEvidence.shape,
  ...uploadedEvidence.shape,
  appeal: z.null(),
  enhanced_evidence: z.object({
    mastercard_compliance: acknowledgement,
    visa_compliance: acknowledgement,
  }),
});

export const dispute = z.object({
  id: z.string(),
  object: z.literal('dispute'),
  amount: z.int(),
  balance_transactions: z.array(balanceTransaction),
  charge: z.string(),
  created: z.int(),
  currency: z.string(),
  enhanced_eligibility_types: z.array(z.string()),
  evidence: disputeEvidence,
  evidence_details: z.object({
    due_by: z.int(),
    enhanced_eligibility: z.object({
      mastercard_compliance: feeStatus,
      visa_compelling_evidence_3: z.optional(
        z.object({ required_actions: z.array(z.string()), status: z.literal('requires_action') }),
      ),
      visa_compliance: feeStatus,
    }),
    has_evidence: z.boolean(),
    past_due: z.boolean(),
    submission_count: z.int(),
    submission_method: z.enum(['manual', 'not_submitted']),
  }),
  intended_submission_method: z.null(),
  is_charge_refundable: z.boolean(),
  livemode: z.boolean(),
  metadata,
  payment_intent: textOrNull,
  payment_method_details: z.object({
    type: z.string(),
    card: z.optional(
      z.object({
        brand: z.string(),
        case_type: z.enum(['inquiry', 'chargeback', 'compliance', 'block', 'resolution']),
        network: z.string(),
        network_reason_code: z.string(),
      }),
    ),
  }),
  reason: z.string(),
  status: z.enum([
    'warning_needs_response',
    'warning_under_review',
    'warning_closed',
    'needs_response',
    'under_review',
    'won',
    'lost',
    'prevented',
  ]),
});

export const earlyFraudWarning = z.object({
  id: z.string(),
  object: z.literal('radar.early_fraud_warning'),
  actionable: z.boolean(),
  charge: z.string(),
  created: z.int(),
  fraud_type: z.string(),
  livemode: z.boolean(),
  payment_intent: z.optional(z.string()),
});

export type Dispute = z.infer<typeof dispute>;
export type EarlyFraudWarning = z.infer<typeof earlyFraudWarning>;
