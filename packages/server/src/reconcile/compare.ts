import { attemptsIn } from '../attempts/queries.ts';
import { dayOf, SECOND } from '../durations.ts';
import { entryKey, readEntries, readersOfAllAccounts } from '../ledger/read.ts';
import type { Database } from '../store/store.ts';
import type { FileRow } from './read-settlement.ts';

/** A movement, or an open authorization, as the gateway has it. */
export interface OurRow {
  type: string;
  reference: string;
  amount: number;
  currency: string;
  /** The object that it is about. */
  source: string;
  acquirer: string;
  day: string;
}

export type Difference =
  | { kind: 'missing'; ours: OurRow }
  | { kind: 'different'; ours: OurRow; theirs: FileRow }
  | { kind: 'extra' | 'orphaned'; theirs: FileRow; repeatsLine?: number };

interface Coverage {
  acquirer?: string;
  from?: string;
  to?: string;
}

async function ourRows(db: Database): Promise<OurRow[]> {
  const rows: OurRow[] = [];
  for (const reader of await readersOfAllAccounts(db)) {
    for (const { kind, reference, source, acquirer, currency, created, lines } of (
      await readEntries(reader)
    ).values()) {
      const amount = lines['acquirer'];
      if (acquirer && amount)
        rows.push({
          type: kind,
          reference,
          amount,
          currency,
          source,
          acquirer,
          day: dayOf(created * SECOND),
        });
    }
    for (const { id, ownerId, amount, currency, acquirer, createdAt } of await attemptsIn(reader, [
      'held',
      'capturing',
    ])) {
      rows.push({
        type: 'authorization',
        reference: id,
        amount,
        currency,
        source: ownerId,
        acquirer,
        day: dayOf(createdAt),
      });
    }
  }
  return rows;
}

const keyOf = ({ type, reference }: OurRow | FileRow) => entryKey({ kind: type, reference });

/** Rows are matched whatever their days, since the two sides may book one movement on either side of midnight. */
export async function compareWithLedger(
  db: Database,
  file: FileRow[],
  { acquirer, from, to }: Coverage,
) {
  const isCovered = ({ day }: { day?: string }) =>
    !day || (day >= (from ?? day) && day <= (to ?? day));
  const all = await ourRows(db);
  const chosen = all.filter((row) => acquirer === undefined || row.acquirer === acquirer);
  const unmatched = new Map(chosen.map((row) => [keyOf(row), row]));
  const lineOf = new Map<string, number>();
  const differences: Difference[] = [];
  let matched = 0;

  for (const theirs of file) {
    const key = keyOf(theirs);
    const ours = unmatched.get(key);
    if (!ours) {
      const repeatsLine = lineOf.get(key);
      const kind = theirs.type === 'authorization' && !repeatsLine ? 'orphaned' : 'extra';
      if (isCovered(theirs)) differences.push({ kind, theirs, repeatsLine });
      continue;
    }
    unmatched.delete(key);
    lineOf.set(key, theirs.line);
    if (ours.amount === theirs.amount && ours.currency === theirs.currency) matched++;
    else differences.push({ kind: 'different', ours, theirs });
  }
  for (const ours of unmatched.values()) {
    if (isCovered(ours)) differences.push({ kind: 'missing', ours });
  }
  return { matched, differences, acquirers: [...new Set(all.map((row) => row.acquirer))] };
}
