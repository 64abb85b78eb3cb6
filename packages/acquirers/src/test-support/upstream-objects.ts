// An upstream's objects for one payment of 20 euros, with the fields that the adapter reads.
import { cardPayment, followUpOn } from './requests.ts';

export const SALE = cardPayment({ receipt: { intent: 'pi_1' } });
export const HOLD = { ...SALE, purpose: 'hold' } as const;
export const SETUP = cardPayment({ purpose: 'setup', amount: 0, receipt: { intent: 'seti_1' } });
export const REFUND = { ...followUpOn(SALE), refund: 're_ours', amount: 500 };
export const CAPTURE = { ...followUpOn(HOLD), amount: 2000 };

const NOW = Math.floor(SALE.at / 1000);

export function intent(status: string, changes: object = {}) {
  return {
    id: 'pi_1',
    object: 'payment_intent',
    status,
    amount: 2000,
    amount_capturable: status === 'requires_capture' ? 2000 : 0,
    amount_received: status === 'succeeded' ? 2000 : 0,
    currency: 'eur',
    cancellation_reason: null,
    next_action: { type: 'redirect_to_url', redirect_to_url: { url: 'https://bank.example/' } },
    ...changes,
  };
}

export function setupIntent(status: string, changes: object = {}) {
  return intent(status, { id: 'seti_1', object: 'setup_intent', ...changes });
}

export function refund(status: string | null, changes: object = {}) {
  const money = { amount: 500, currency: 'eur', balance_transaction: 'txn_1' };
  return {
    id: 're_1',
    status,
    payment_intent: 'pi_1',
    created: NOW,
    metadata: {},
    ...money,
    ...changes,
  };
}

export function dispute(status: string, changes: object = {}) {
  return {
    id: 'du_1',
    status,
    amount: 2000,
    created: NOW,
    reason: 'fraudulent',
    balance_transactions: [],
    enhanced_eligibility_types: [],
    evidence_details: { due_by: NOW + 86_400 },
    ...changes,
  };
}
