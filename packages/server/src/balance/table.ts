import { balanceTransaction, type BalanceTransaction } from '@tillframe/protocol/objects/balance';
import * as z from 'zod/mini';
import { nowInSeconds } from '../scope.ts';
import { ObjectTable, type Reader } from '../store/object-table.ts';

/** Funds become available by the clock alone, so the status is worked out on each read. */
export function withCurrentStatus(
  scope: Reader,
  transaction: BalanceTransaction,
): BalanceTransaction {
  return {
    ...transaction,
    status: transaction.available_on <= nowInSeconds(scope) ? 'available' : 'pending',
  };
}

export const balanceTransactions = new ObjectTable({
  table: 'balance_transactions',
  noun: 'balance transaction',
  schema: balanceTransaction,
  /** The ledger entry that it shows. */
  internalSchema: z.object({ kind: z.string(), reference: z.string() }),
  columns: ({ type, source, currency }) => ({ kind: type, parent: source, tag: currency }),
  refresh: withCurrentStatus,
});
