// What a cardholder's bank raises against a payment, as an acquirer reports it.

export interface DisputeReport {
  /** The acquirer's own name for the case. */
  reference: string;
  amount: number;
  /** One of Stripe's dispute reasons. */
  reason: string;
  networkReasonCode: string;
  /** An inquiry takes no money. It may become a chargeback, and nothing turns back. */
  caseType: 'inquiry' | 'chargeback' | 'compliance';
  /** The network's programme for which the case qualifies. */
  programme?: 'mastercard_compliance' | 'visa_compelling_evidence_3' | 'visa_compliance';
  /** In milliseconds. */
  dueBy: number;
  outcome: 'won' | 'lost' | null;
}

/** Always the whole list, so that a repeated or late report does no harm. */
export interface Claims {
  disputes: DisputeReport[];
  /** The fraud type of an early warning from the issuer. */
  fraudWarning?: string;
  /** Set where more is expected, with no notification. */
  askAgainInMs?: number;
}

export interface DisputeResponse {
  dispute: string;
  /** The case that is answered. A response to an inquiry does not count for its chargeback. */
  caseType: DisputeReport['caseType'];
  /** With `null`, the merchant accepts the dispute. */
  evidence: Record<string, unknown> | null;
}
