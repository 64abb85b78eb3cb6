// What the merchant's page is told of a payment, it is told once: not again after a reload, and not in two tabs.
import { delay } from '../gateway.ts';
import { draftOf, forgetDraft, LONG_LIFE_MS, recordOf, updateRecord } from './memory.ts';
import { hasStepLeft, type Sale } from './sale.ts';
import { keep, recall } from './storage.ts';

/** `ending` is the success event and the redirect. `form` is sending the page's own form. */
export type Duty = 'pending' | 'form' | 'ending';

/** Other tabs see a write to storage a moment later, so the lock is held for that moment. */
const SPREAD_MS = 200;
const LOCK_TIMEOUT_MS = 3000;

/** A client secret begins with its intent's id, and the id is enough here. */
const keyOf = (token: string, duty: Duty) => `done:${token.split('_secret_')[0]}:${duty}`;

export function isDone(token: string, duty: Duty): boolean {
  return recall(keyOf(token, duty)) === true;
}

function dutiesFor(sale: Sale): Duty[] {
  if (sale.stage === 'complete') return ['form', 'ending'];
  return hasStepLeft(sale) ? ['pending', 'form'] : ['pending', 'form', 'ending'];
}

function markDone(token: string, duties: Duty[]): Promise<Duty[]> {
  const undone = () => duties.filter((duty) => !isDone(token, duty));
  function take(): Duty[] {
    const taken = undone();
    for (const duty of taken) keep(keyOf(token, duty), true, LONG_LIFE_MS);
    return taken;
  }
  if (undone().length === 0 || !('locks' in navigator)) return Promise.resolve(take());
  return new Promise((resolve) => {
    navigator.locks
      .request('tillframe', { signal: AbortSignal.timeout(LOCK_TIMEOUT_MS) }, () => {
        resolve(take());
        return delay(SPREAD_MS);
      })
      .catch(() => resolve(take()));
  });
}

/** A debit or a voucher has failed, so the next payment of this sale is news again. */
function startOver(token: string): void {
  updateRecord(token, { isPending: false });
  for (const duty of ['pending', 'ending'] as const) keep(keyOf(token, duty), false, LONG_LIFE_MS);
}

/** Resolves to what is due for the sale and was not done yet. That is now the caller's to do. */
export async function takeDuties(sale: Sale): Promise<Duty[]> {
  const { token, stage, error, isOwn } = sale;
  if (stage === 'open' && error && recordOf(token)?.isPending) startOver(token);
  if (!isOwn || (stage !== 'pending' && stage !== 'complete')) return [];
  if (stage === 'pending') updateRecord(token, { isPending: true });
  // A browser that the bank has sent the shopper to does not have the form's fields.
  const hasForm = draftOf(token) !== undefined;
  const taken = await markDone(
    token,
    dutiesFor(sale).filter((duty) => hasForm || duty !== 'form'),
  );
  forgetDraft(token);
  return taken;
}
