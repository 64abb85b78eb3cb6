import type { Authorization, AuthorizationRequest, Reference } from '@tillframe/protocol/acquirer';
import { decideCardPayment, randomDigits } from './card-issuer.ts';
import type { PaymentRecord, Table } from './records.ts';

type Payments = Table<PaymentRecord>;

const CLOSED: Authorization = { status: 'declined', decline: { code: 'payment_closed' } };

export function authorize(payments: Payments, request: AuthorizationRequest): Authorization {
  const { reference, amount, currency, merchantName, method, returnUrl } = request;
  const earlier = inquire(payments, reference);
  if (earlier) return earlier;

  const record = { reference, amount, currency, merchantName, reversed: false };
  if (method.card) {
    const answer = decideCardPayment(request, method.card);
    if (answer.status !== 'authentication_required') {
      payments.set(reference.attempt, { ...record, answer });
    }
    return answer;
  }
  const answer: Authorization = { status: 'redirect', url: `/sandbox/bank/${reference.attempt}` };
  const bank = { methodLabel: method.label, accountHolder: method.billing.name, returnUrl };
  payments.set(reference.attempt, { ...record, answer, bank });
  return answer;
}

export function inquire(payments: Payments, reference: Reference): Authorization | undefined {
  const record = payments.get(reference.attempt);
  return record?.reversed ? CLOSED : record?.answer;
}

export function reverse(payments: Payments, reference: Reference): void {
  const record = payments.get(reference.attempt);
  if (record) payments.set(reference.attempt, { ...record, reversed: true });
}

export function awaitsShopper(record: PaymentRecord): boolean {
  return record.answer.status === 'redirect' && !record.reversed;
}

/** The shopper's choice at the bank. Only the first one counts. */
export function decideAtBank(payments: Payments, record: PaymentRecord, authorized: boolean): void {
  if (!awaitsShopper(record)) return;
  const details = {
    iban_last4: '5264',
    transaction_id: randomDigits(16),
    verified_name: record.bank?.accountHolder ?? 'Test account holder',
  };
  const answer: Authorization = authorized
    ? { status: 'approved', details }
    : { status: 'declined', decline: { code: 'generic_decline' } };
  payments.set(record.reference.attempt, { ...record, answer });
}
