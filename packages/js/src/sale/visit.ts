// A reload or Back shows a sale that has ended once more. A new visit may be for a new order.
import { currentEntry, currentPage, isCurrentPage, pageAt } from './addresses.ts';
import { lastShown, type SaleRecord } from './memory.ts';
import type { Source } from './sale.ts';

/** The sources that have shown a sale since this document was loaded. */
const shownHere = new Set<string>();
/** Where a router's Back or Forward has led, and the sources that have shown a sale since. */
let traversal: { page: string; shown: Set<string> } | undefined;

addEventListener('popstate', () => (traversal = { page: currentPage(), shown: new Set() }));

export function noteVisit({ name }: Source): void {
  shownHere.add(name);
  traversal?.shown.add(name);
}

function recordOnLoad(source: Source): SaleRecord | undefined {
  const record = lastShown(source);
  // A frame is not told how the page around it was reached.
  if (window !== top) return record;
  const [load] = performance.getEntriesByType('navigation');
  if (!(load instanceof PerformanceNavigationTiming)) return record;
  const isRevisit = load.type === 'reload' || load.type === 'back_forward';
  if (isCurrentPage(load.name)) {
    // With none for this page, a router has changed the address since the button was pressed.
    const latest = load.type === 'reload' ? lastShown(source, '') : undefined;
    return isRevisit ? (record ?? latest) : undefined;
  }
  // A router has moved since the load: to tidy the address, or to another page.
  const latest = record ?? lastShown(source, '');
  const isSameEntry = latest?.entry !== undefined && latest.entry === currentEntry();
  return isSameEntry || (isRevisit && latest?.page === pageAt(load.name)) ? latest : undefined;
}

/** The sale that this tab showed here before, if the shopper has come back to it. */
export function revisitedRecord(source: Source): SaleRecord | undefined {
  if (traversal?.page === currentPage() && !traversal.shown.has(source.name))
    return lastShown(source);
  return shownHere.has(source.name) ? undefined : recordOnLoad(source);
}
