// What a browser remembers of its sales, across reloads, Back and tabs. It says which sale to ask
// the gateway about, and never how that sale stands.
import { randomId } from '../gateway.ts';
import { currentEntry, currentPage } from './addresses.ts';
import type { Sale, Source } from './sale.ts';
import { keep, recall, recallAll, takeFromTab } from './storage.ts';

export const DAY_MS = 86_400_000;
const USUAL_LIFE_MS = 2 * DAY_MS;
/** For a voucher or a debit, which takes days. */
export const LONG_LIFE_MS = 40 * DAY_MS;

export interface SaleRecord {
  token: string;
  /** The name of its source. */
  source?: string;
  /** The page that last showed it, and that page's place in the tab's history. */
  page?: string;
  entry?: string;
  /** What shows the gateway that a session is this browser's. */
  shopperSecret?: string;
  /** When the shopper pressed the button. It is taken out once the attempt is known to be refused. */
  begunAt?: number;
  /** The bank sends the shopper on to the merchant's page by itself. */
  isHandedOver?: boolean;
  isPending?: boolean;
  /** Begun under a script that kept no PaymentMethod's id. */
  isFromFormat1?: boolean;
}

export function recordOf(token: string): SaleRecord | undefined {
  return recall(`sale:${token}`);
}

export function updateRecord(token: string, changes: Partial<SaleRecord>): void {
  const record = { ...recordOf(token), ...changes, token };
  keep(`sale:${token}`, record, record.isPending ? LONG_LIFE_MS : USUAL_LIFE_MS);
}

export function newSecret(): string {
  return `${randomId()}-${randomId()}`;
}

/** Notes which sale this tab shows, if any, for a reload or Back. */
export function markShown({ name, slot }: Source, token = ''): void {
  for (const page of [currentPage(), ''])
    keep(`shown:${slot} ${page}`, token, USUAL_LIFE_MS, 'tab');
  // A router may have given the page another address since the sale was last shown.
  if (recordOf(token)?.source === name)
    updateRecord(token, { page: currentPage(), entry: currentEntry() });
}

/** The sale that this tab last showed on this page. */
export function lastShown({ slot }: Source): SaleRecord | undefined {
  return recordOf(recall<string>(`shown:${slot} ${currentPage()}`) ?? '');
}

/** For an address that has shown no sale: a router may have changed it since the button was pressed. */
export function lastShownElsewhere({ name, slot }: Source): SaleRecord | undefined {
  if (recall(`shown:${slot} ${currentPage()}`) !== undefined) return undefined;
  const record = recordOf(recall<string>(`shown:${slot} `) ?? '');
  return record?.source === name ? record : undefined;
}

/** `draft` is what the page wants back should it be loaded again before the outcome. */
export function markBegun(source: Source, sale: Sale, draft: string): void {
  updateRecord(sale.token, {
    source: recordOf(sale.token)?.source ?? source.name,
    begunAt: Date.now(),
    isHandedOver: false,
  });
  markShown(source, sale.token);
  keep(`draft:${sale.token}`, draft, DAY_MS);
}

/** Nothing is under way, so a reload may ask anew: the order may have changed by then. */
export function markRefused(token: string): void {
  updateRecord(token, { begunAt: undefined });
  forgetDraft(token);
}

/** A shopper can be at their bank while the gateway is upgraded from a tag that kept one key. */
export function importFormat1(): void {
  const kept = takeFromTab<{ token: string; fields: string[][] }>('tillframe-form');
  if (!kept) return;
  updateRecord(kept.token, { begunAt: Date.now(), isFromFormat1: true });
  keep(`draft:${kept.token}`, new URLSearchParams(kept.fields).toString(), DAY_MS);
}

export function draftOf(token: string): string | undefined {
  return recall<string | null>(`draft:${token}`) ?? undefined;
}

/** It is overwritten, so that no other tab's older copy counts. */
export function forgetDraft(token: string): void {
  if (draftOf(token) !== undefined) keep(`draft:${token}`, null, DAY_MS);
}

/** The source's sale whose button was pressed last, in any tab. */
export function lastBegun({ name, followsCart }: Source): SaleRecord | undefined {
  return recallAll<SaleRecord>('sale:')
    .filter(({ source, begunAt }) => source === name && begunAt)
    .filter(({ page }) => !followsCart || page === currentPage())
    .toSorted((first, second) => (second.begunAt ?? 0) - (first.begunAt ?? 0))[0];
}

/** An intent shows its PaymentMethod, and only the browser that made that one has kept its id. */
export function markOwnMethod(id: string): void {
  keep(`method:${id}`, true, LONG_LIFE_MS);
}

export function isOwnMethod(id: string): boolean {
  return recall(`method:${id}`) === true;
}
