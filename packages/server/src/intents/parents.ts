import type { Attempt } from '../attempts/attempt.ts';
import type { AttemptNews } from '../attempts/owner.ts';
import { sessionHears } from '../checkout/progress.ts';
import { invoiceHears } from '../invoices/progress.ts';
import type { Work } from '../scope.ts';
import type { Intent, StoredIntent } from './intent-table.ts';

/** Moves a Checkout Session or an invoice in the same transaction as its intent, so the two never disagree. */
export async function tellParent(
  work: Work,
  { object: intent, internal: { parentId } }: StoredIntent<Intent>,
  attempt: Attempt,
  news: AttemptNews,
): Promise<void> {
  if (!parentId) return;
  if (parentId.startsWith('cs_')) await sessionHears(work, parentId, intent);
  else await invoiceHears(work, parentId, attempt, news);
}
