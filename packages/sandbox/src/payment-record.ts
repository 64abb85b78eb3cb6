import type { Authorization, Purchase, RefundAnswer } from '@tillframe/protocol/acquirer';
import type { DisputeReport } from '@tillframe/protocol/claims';
import type { SettlementRow, SettlementType } from '@tillframe/protocol/settlement';
import type { Aftermath } from './test-cards/test-card.ts';

/** How long after its cause something happens that a test card does "later". */
export const LATER_MS = 5000;

type Movement = Omit<SettlementRow, 'currency'>;

export interface RefundRecord extends Pick<RefundAnswer, 'status' | 'wasSent' | 'failureReason'> {
  id: string;
  amount: number;
  /** When its status is yet to change. */
  changesAt: number | null;
}

export interface DisputeRecord extends DisputeReport {
  isAnswered: boolean;
}

/** All that the banks know of one reference. It is one row, so each change to it is atomic. */
export interface PaymentRecord extends Purchase {
  answer: Authorization;
  isHeld: boolean;
  isClosed: boolean;
  aftermath: Aftermath;
  movements: Movement[];
  refunds: RefundRecord[];
  disputes: DisputeRecord[];
  /** Present for a payment that the shopper makes at the bank's page. */
  bank?: { methodLabel: string; accountHolder: string | null; returnUrl: string };
}

export function balanceOf(record: PaymentRecord, ...types: SettlementType[]): number {
  return record.movements
    .filter(({ type }) => types.includes(type))
    .reduce((sum, { amount }) => sum + amount, 0);
}

export function unrefunded(record: PaymentRecord): number {
  return balanceOf(record, 'payment', 'reversal', 'refund', 'refund_failure');
}
