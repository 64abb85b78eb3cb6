import type {
  Authorization,
  AuthorizationRequest,
  Capture,
  Message,
  Purchase,
  RequestOf,
  Settlement,
} from '@tillframe/protocol/acquirer';
import { decideCardPayment, randomDigits } from './card-issuer.ts';
import { claimsOf, raiseDisputes } from './disputes.ts';
import { balanceOf, type PaymentRecord } from './payment-record.ts';
import type { Table } from './records.ts';
import { cardByNumber } from './test-cards/directory.ts';

type Payments = Table<PaymentRecord>;

const CLOSED: Authorization = { status: 'declined', decline: { code: 'processing_error' } };

function newRecord(
  { reference, at, amount, currency, merchantName }: Purchase,
  answer: Authorization,
): PaymentRecord {
  const purchase = { reference, at, amount, currency, merchantName };
  return {
    ...purchase,
    answer,
    isHeld: false,
    isClosed: false,
    aftermath: {},
    movements: [],
    refunds: [],
    disputes: [],
  };
}

function settlementOf(record: PaymentRecord): Settlement {
  return { isAvailableAtOnce: record.aftermath.isAvailableAtOnce, claims: claimsOf(record) };
}

function take(record: PaymentRecord, amount: number, at: number): void {
  record.isHeld = false;
  record.movements.push({ type: 'payment', reference: record.reference.attempt, amount, at });
  raiseDisputes(record, 'at_once', at);
}

function answerOf(record: PaymentRecord): Authorization {
  if (record.isClosed) return CLOSED;
  return record.answer.status === 'approved'
    ? { ...record.answer, ...settlementOf(record) }
    : record.answer;
}

function sendToBank(request: AuthorizationRequest): PaymentRecord {
  const { reference, method, returnUrl } = request;
  const record = newRecord(request, {
    status: 'redirect',
    url: `/sandbox/bank/${reference.attempt}`,
  });
  return {
    ...record,
    bank: { methodLabel: method.label, accountHolder: method.billing.name, returnUrl },
  };
}

export function authorize(payments: Payments, request: AuthorizationRequest): Authorization {
  const earlier = inquire(payments, request);
  if (earlier) return earlier;

  const { card } = request.method;
  const record = card ? newRecord(request, decideCardPayment(request, card)) : sendToBank(request);
  if (record.answer.status === 'authentication_required') return record.answer;
  if (card && record.answer.status === 'approved') {
    record.aftermath = cardByNumber(card.number)?.aftermath ?? {};
    record.isHeld = request.purpose === 'hold';
    if (request.purpose === 'sale') take(record, request.amount, request.at);
  }
  payments.set(request.reference.attempt, record);
  return answerOf(record);
}

export function inquire(payments: Payments, { reference }: Message): Authorization | null {
  const record = payments.get(reference.attempt);
  return record ? answerOf(record) : null;
}

export function capture(
  payments: Payments,
  { reference, amount, at }: RequestOf<'capture'>,
): Capture {
  const record = payments.get(reference.attempt);
  if (!record || record.isClosed) return { status: 'closed' };
  if (record.isHeld && amount <= record.amount) {
    take(record, amount, at);
    payments.set(reference.attempt, record);
  }
  return record.movements.length > 0
    ? { status: 'captured', ...settlementOf(record) }
    : { status: 'closed' };
}

export function reverse(
  payments: Payments,
  { reference, at }: Message,
): { returnedAmount: number } {
  // A record of a reference that never came keeps a late request from taking money.
  const record =
    payments.get(reference.attempt) ??
    newRecord({ reference, at, amount: 0, currency: '', merchantName: '' }, CLOSED);
  const taken = balanceOf(record, 'payment');
  if (!record.isClosed) {
    if (taken > 0)
      record.movements.push({ type: 'reversal', reference: reference.attempt, amount: -taken, at });
    payments.set(reference.attempt, { ...record, isHeld: false, isClosed: true });
  }
  return { returnedAmount: taken };
}

export function awaitsShopper(record: PaymentRecord): boolean {
  return record.answer.status === 'redirect' && !record.isClosed;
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
  if (authorized) take(record, record.amount, record.at);
  payments.set(record.reference.attempt, { ...record, answer });
}
