import type { MethodDetails } from '@tillframe/protocol/methods/definition';
import type { Charge } from '@tillframe/protocol/objects/charge';
import type { PaymentError } from '@tillframe/protocol/objects/payment-intent';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type { Attempt } from '../attempts/attempt.ts';
import { newId } from '../ids.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { methodDetailsOf } from './method-details.ts';
import { charges } from './table.ts';

/** What a Charge copies from whatever it pays for. */
export type ChargeSubject = Pick<
  Charge,
  | 'customer'
  | 'description'
  | 'metadata'
  | 'payment_intent'
  | 'receipt_email'
  | 'shipping'
  | 'statement_descriptor'
  | 'statement_descriptor_suffix'
  | 'transfer_group'
>;

export const MAX_DESCRIPTOR_LENGTH = 22;

function calculatedDescriptor(work: Work, subject: ChargeSubject): string {
  const prefix = subject.statement_descriptor ?? work.account.name;
  const suffix = subject.statement_descriptor_suffix;
  return (suffix ? `${prefix}* ${suffix}` : prefix).toUpperCase().slice(0, MAX_DESCRIPTOR_LENGTH);
}

function outcomeOf(error: PaymentError | undefined): Charge['outcome'] {
  return {
    advice_code: error?.advice_code ?? null,
    network_advice_code: null,
    network_decline_code: error?.network_decline_code ?? null,
    network_status: error ? 'declined_by_network' : 'approved_by_network',
    reason: error ? (error.decline_code ?? error.code) : null,
    risk_level: 'normal',
    seller_message: error ? 'The bank did not approve the payment.' : 'Payment complete.',
    type: error ? 'issuer_declined' : 'authorized',
  };
}

export async function recordCharge(
  work: Work,
  attempt: Attempt,
  method: PaymentMethod,
  subject: ChargeSubject,
  { details, error }: { details?: MethodDetails; error?: PaymentError },
): Promise<Charge> {
  const charge: Charge = {
    id: newId(method.card ? 'ch' : 'py'),
    object: 'charge',
    ...subject,
    amount: attempt.amount,
    amount_captured: error ? 0 : attempt.amount,
    amount_refunded: 0,
    application: null,
    application_fee: null,
    application_fee_amount: null,
    balance_transaction: null,
    billing_details: method.billing_details,
    calculated_statement_descriptor: calculatedDescriptor(work, subject),
    captured: !error,
    created: nowInSeconds(work),
    currency: attempt.currency,
    disputed: false,
    failure_balance_transaction: null,
    failure_code: error?.code ?? null,
    failure_message: error?.message ?? null,
    fraud_details: {},
    livemode: false,
    on_behalf_of: null,
    outcome: outcomeOf(error),
    paid: !error,
    payment_method: method.id,
    payment_method_details: methodDetailsOf(attempt, method, details),
    receipt_number: null,
    receipt_url: null,
    refunded: false,
    review: null,
    source: null,
    source_transfer: null,
    status: error ? 'failed' : 'succeeded',
    transfer_data: null,
  };
  await charges.insert(work, charge, { attemptId: attempt.id });
  return charge;
}
