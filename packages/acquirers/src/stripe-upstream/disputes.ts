import type { FollowUp, RequestOf } from '@tillframe/protocol/acquirer';
import type { Claims, DisputeReport } from '@tillframe/protocol/claims';
import { disputeEvidence, writtenEvidence } from '@tillframe/protocol/objects/dispute';
import type { Stripe } from 'stripe';
import { intentIdOf } from './intents.ts';

const DAY_MS = 86_400_000;

const PROGRAMMES = [
  'mastercard_compliance',
  'visa_compliance',
  'visa_compelling_evidence_3',
] as const;

const OUTCOMES: Record<string, DisputeReport['outcome']> = {
  lost: 'lost',
  warning_closed: 'won',
  won: 'won',
};

function caseTypeOf({ status, payment_method_details }: Stripe.Dispute): DisputeReport['caseType'] {
  if (status.startsWith('warning_')) return 'inquiry';
  return payment_method_details?.card?.case_type === 'compliance' ? 'compliance' : 'chargeback';
}

function reportOf(dispute: Stripe.Dispute): DisputeReport {
  return {
    reference: dispute.id,
    amount: dispute.amount,
    reason: dispute.reason,
    networkReasonCode: dispute.payment_method_details?.card?.network_reason_code ?? '',
    caseType: caseTypeOf(dispute),
    programme: PROGRAMMES.find((name) => dispute.enhanced_eligibility_types.includes(name)),
    dueBy: (dispute.evidence_details.due_by || dispute.created) * 1000,
    outcome: OUTCOMES[dispute.status] ?? null,
  };
}

export async function listClaims(stripe: Stripe, { original }: FollowUp): Promise<Claims> {
  const filter = { payment_intent: intentIdOf(original), limit: 100 };
  const [disputes, warnings] = await Promise.all([
    stripe.disputes.list(filter),
    stripe.radar.earlyFraudWarnings.list(filter),
  ]);
  // One that was prevented never became a case.
  const reports = disputes.data.filter(({ status }) => status !== 'prevented').map(reportOf);
  return {
    disputes: reports,
    fraudWarning: warnings.data[0]?.fraud_type,
    askAgainInMs: reports.some(({ outcome }) => !outcome) ? DAY_MS : undefined,
  };
}

function evidenceParams(given: Record<string, unknown>): Stripe.DisputeUpdateParams.Evidence {
  const written = Object.entries(writtenEvidence.parse(given)).filter(([, text]) => text !== null);
  const { enhanced_evidence } = disputeEvidence.parse(given);
  return { ...Object.fromEntries(written), enhanced_evidence };
}

/** A case takes one response, so its status says whether this one has been made. */
export async function answerDispute(
  stripe: Stripe,
  request: RequestOf<'answerDispute'>,
): Promise<Claims> {
  const { dispute: id, caseType, evidence } = request;
  const dispute = await stripe.disputes.retrieve(id);
  if (dispute.status.endsWith('needs_response') && caseTypeOf(dispute) === caseType) {
    await (evidence
      ? stripe.disputes.update(id, { evidence: evidenceParams(evidence), submit: true })
      : stripe.disputes.close(id));
  }
  return listClaims(stripe, request);
}
