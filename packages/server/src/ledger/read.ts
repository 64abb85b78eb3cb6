import type { Reader } from '../store/object-table.ts';
import type { Database } from '../store/store.ts';

export interface LedgerEntry {
  kind: string;
  reference: string;
  source: string;
  acquirer: string | null;
  currency: string;
  created: number;
  availableOn: number;
  lines: Record<string, number>;
}

export function entryKey({ kind, reference }: { kind: string; reference: string }): string {
  return `${kind} ${reference}`;
}

export async function readersOfAllAccounts(db: Database): Promise<Reader[]> {
  const accounts = await db.selectFrom('accounts').selectAll().execute();
  return accounts.map((account) => ({ db, account, clock: Date }));
}

async function* linesOf({ db, account }: Reader) {
  const lines = db.selectFrom('ledger_lines').selectAll().where('account_id', '=', account.id);
  for (let after = { reference: '', kind: '', book: '' }; ;) {
    const { reference, kind, book } = after;
    const page = await lines
      .where((row) =>
        row(row.refTuple('reference', 'kind', 'book'), '>', row.tuple(reference, kind, book)),
      )
      .orderBy('reference')
      .orderBy('kind')
      .orderBy('book')
      .limit(1000)
      .execute();
    if (page.length === 0) return;
    for (const line of page) {
      after = line;
      yield line;
    }
  }
}

/** The account's whole ledger, by `entryKey`. */
export async function readEntries(reader: Reader): Promise<Map<string, LedgerEntry>> {
  const entries = new Map<string, LedgerEntry>();
  for await (const {
    kind,
    reference,
    source,
    acquirer,
    currency,
    created,
    available_on,
    book,
    amount,
  } of linesOf(reader)) {
    const key = entryKey({ kind, reference });
    const entry = entries.get(key) ?? {
      kind,
      reference,
      source,
      acquirer,
      currency,
      created,
      availableOn: available_on,
      lines: {},
    };
    // A line in another currency gets a book of its own, which no check expects.
    entry.lines[currency === entry.currency ? book : `${book} in ${currency}`] = amount;
    entries.set(key, entry);
  }
  return entries;
}
