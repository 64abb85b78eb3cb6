import { isDeepStrictEqual } from 'node:util';
import { balanceTransactions } from '../balance/table.ts';
import { charges } from '../charges/table.ts';
import { dayOf, SECOND } from '../durations.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import { refunds } from '../refunds/table.ts';
import type { Reader } from '../store/object-table.ts';
import type { Database } from '../store/store.ts';
import { checkpointsOf } from './checkpoints.ts';
import { expectedEntries, type ExpectedEntry } from './expected.ts';
import { entryKey, readEntries, readersOfAllAccounts, type LedgerEntry } from './read.ts';

type Ledger = Map<string, LedgerEntry>;
type Check = (reader: Reader, ledger: Ledger) => AsyncIterable<string>;

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);

/** Nothing, where the object names a BalanceTransaction that does not show this movement. */
async function linesFor(
  reader: Reader,
  expected: ExpectedEntry,
): Promise<LedgerEntry['lines'] | undefined> {
  const { kind, amount, currency, source, transaction: id } = expected;
  if (id === undefined) return { acquirer: amount, shoppers: -amount };
  const shown = id && (await balanceTransactions.find(reader, id))?.object;
  if (!shown || shown.amount !== amount || shown.currency !== currency || shown.source !== source)
    return undefined;
  const lines = {
    [kind.startsWith('payout') ? 'bank' : 'acquirer']: amount,
    merchant: -shown.net,
    fees: -shown.fee,
  };
  return Object.fromEntries(Object.entries(lines).filter(([, line]) => line !== 0));
}

const entriesBalance: Check = async function* (_reader, ledger) {
  for (const [key, { lines }] of ledger) {
    const total = sum(Object.values(lines));
    if (total !== 0) yield `The entry "${key}" is out of balance by ${total}.`;
  }
};

const entriesMatchObjects: Check = async function* (reader, ledger) {
  const unexplained = new Set(ledger.keys());
  for await (const expected of expectedEntries(reader)) {
    const { source, kind, currency } = expected;
    const key = entryKey(expected);
    const [entry, lines] = [ledger.get(key), await linesFor(reader, expected)];
    unexplained.delete(key);
    if (!entry) yield `${source} has no ${kind} entry.`;
    else if (!lines)
      yield `${source} has no balance transaction for its ${kind} of ${expected.amount} ${currency}.`;
    else if (entry.currency !== currency || !isDeepStrictEqual(entry.lines, lines)) {
      yield `${source} should have ${JSON.stringify(lines)} in ${currency}, and the entry "${key}" has ${JSON.stringify(entry.lines)} in ${entry.currency}.`;
    }
  }
  for (const key of unexplained) yield `No object accounts for the entry "${key}".`;
  for await (const { object, internal } of balanceTransactions.each(reader)) {
    if (!ledger.has(entryKey(internal))) yield `${object.id} has no entry.`;
  }
};

const checkpointsMatch: Check = async function* (reader, ledger) {
  const gaps = new Map<string, number>();
  const add = (currency: string, day: number, amount: number) => {
    const key = `${currency} on ${dayOf(day * SECOND)}`;
    gaps.set(key, (gaps.get(key) ?? 0) + amount);
  };
  for (const { currency, availableOn, lines } of ledger.values())
    add(currency, availableOn, lines['merchant'] ?? 0);
  for (const { currency, available_on, amount } of await checkpointsOf(reader))
    add(currency, available_on, amount);
  for (const [key, gap] of gaps) {
    if (gap !== 0) yield `The balance in ${key} differs from the ledger by ${gap}.`;
  }
};

const refundsFitCharges: Check = async function* (reader) {
  for await (const { object: charge } of charges.each(reader)) {
    const standing = (await refunds.all(reader, { parent: charge.id })).filter(
      ({ object }) => object.status !== 'failed',
    );
    const promised = sum(standing.map(({ object }) => object.amount));
    const shown = sum(
      standing.map(({ object, internal }) => (internal.isAnnounced ? object.amount : 0)),
    );
    if (charge.captured && promised > charge.amount_captured) {
      yield `${charge.id} has refunds of ${promised}, above its capture of ${charge.amount_captured}.`;
    }
    if (shown !== charge.amount_refunded) {
      yield `${charge.id} shows ${charge.amount_refunded} as refunded, and its refunds come to ${shown}.`;
    }
  }
};

const intentsWerePaidOnce: Check = async function* (reader) {
  for await (const { object: intent } of paymentIntents.each(reader)) {
    const paid = (await charges.all(reader, { parent: intent.id })).filter(
      ({ object }) => object.paid,
    );
    const captured = sum(paid.map(({ object }) => object.amount_captured));
    if (paid.length > 1) yield `${intent.id} has ${paid.length} successful charges.`;
    if (captured !== intent.amount_received || captured > 0 !== (intent.status === 'succeeded')) {
      yield `${intent.id} is ${intent.status} with ${intent.amount_received} received, and its charges captured ${captured}.`;
    }
  }
};

const CHECKS = [
  entriesBalance,
  entriesMatchObjects,
  checkpointsMatch,
  refundsFitCharges,
  intentsWerePaidOnce,
];

/** Amounts in the problems are in minor units. */
export async function verifyLedger(db: Database): Promise<{ entries: number; problems: string[] }> {
  const problems: string[] = [];
  let entries = 0;
  for (const reader of await readersOfAllAccounts(db)) {
    const ledger = await readEntries(reader);
    entries += ledger.size;
    for (const check of CHECKS) {
      for await (const problem of check(reader, ledger)) problems.push(problem);
    }
  }
  return { entries, problems };
}
