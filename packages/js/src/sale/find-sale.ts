// Which sale to show at the start: one that the shopper has begun, or else a new one.
import { misuse } from '../errors.ts';
import type { Answer } from '../gateway.ts';
import { cleanAddress } from './addresses.ts';
import { NOT_COMPLETED } from './failures.ts';
import {
  DAY_MS,
  draftOf,
  lastBegun,
  lastShown,
  markShown,
  recordOf,
  type SaleRecord,
} from './memory.ts';
import { isDone } from './once.ts';
import {
  hasStepLeft,
  isSameMoney,
  isTaken,
  isUnanswered,
  type PaymentFailure,
  type Sale,
  type Source,
} from './sale.ts';
import { revisitedRecord } from './visit.ts';

export interface Found {
  sale: Sale;
  /** Why the shopper's last attempt failed. */
  failure?: PaymentFailure;
  isBackFromBank?: boolean;
  /** What the page gave when the button was pressed, where it carries on from there. */
  draft?: string;
}

function resumed(sale: Sale): Answer<Found> {
  const isBegunHere = recordOf(sale.token)?.begunAt !== undefined;
  return { data: { sale, failure: isBegunHere ? sale.error : undefined } };
}

async function fresh(source: Source): Promise<Answer<Found>> {
  const open =
    source.open ??
    misuse('This needs a payment-link, an intent-url, a client-secret or a checkout-session.');
  const answer = await open();
  return answer.error ? answer : resumed(answer.data);
}

async function afterReturn(source: Source, sale: Sale): Promise<Answer<Found>> {
  const failure = sale.stage === 'open' ? (sale.error ?? NOT_COMPLETED) : undefined;
  // Anyone can write an address, so only its outcome is believed, and not what it says to pay.
  const isKnown = sale.isOwn || sale.token === source.token || recordOf(sale.token)?.begunAt;
  if (!source.open || isKnown || isTaken(sale))
    return { data: { sale, failure, isBackFromBank: true } };
  cleanAddress();
  const answer = await fresh(source);
  return answer.error ? answer : { data: { ...answer.data, failure } };
}

/** A payment of any tab, whose outcome no page has shown. */
function unfinishedRecord(source: Source): SaleRecord | undefined {
  const record = lastBegun(source);
  if (!record || isDone(record.token, 'ending')) return undefined;
  return record.isPending || Date.now() - (record.begunAt ?? 0) < DAY_MS ? record : undefined;
}

/** On a new visit, the shopper may want something else by now, so only what could be paid twice is shown. */
async function onNewVisit(source: Source, record: SaleRecord, sale: Sale): Promise<Answer<Found>> {
  const hasSeenEnding = record.isHandedOver && sale.stage !== 'processing' && !hasStepLeft(sale);
  if (isTaken(sale)) return hasSeenEnding ? fresh(source) : resumed(sale);
  if (sale.stage !== 'open') return fresh(source);
  if (!source.followsCart) return resumed(sale);
  // Another tab may be at the bank for the same order. Two attempts on one intent cannot both pay.
  const isInOtherTab = lastShown(source)?.token !== sale.token;
  const answer = await fresh(source);
  const isSameOrder = answer.data && isSameMoney(answer.data.sale, sale);
  return isInOtherTab && sale.awaitsAction && isSameOrder ? resumed(sale) : answer;
}

async function choose(
  source: Source,
  readsAddress: boolean,
  revisited: SaleRecord | undefined,
): Promise<Answer<Found>> {
  const returned = readsAddress ? await source.returned() : undefined;
  if (returned?.data) return afterReturn(source, returned.data);
  if (returned && (isUnanswered(returned.error) || !source.open)) return returned;

  const record = revisited?.begunAt ? revisited : unfinishedRecord(source);
  if (!record || record.token === source.token || !source.open) return fresh(source);
  const earlier = await source.load(record.token);
  // With no answer, the earlier payment may have been made, so no new one is offered.
  if (earlier.error) return isUnanswered(earlier.error) ? earlier : fresh(source);
  if (record !== revisited) return onNewVisit(source, record, earlier.data);
  return earlier.data.stage === 'closed' ? fresh(source) : resumed(earlier.data);
}

export async function findSale(source: Source, readsAddress: boolean): Promise<Answer<Found>> {
  const revisited = revisitedRecord(source);
  const found = await choose(source, readsAddress, revisited);
  // A reload after this error must not take up the sale of an earlier visit.
  if (found.error && !revisited) markShown(source);
  if (found.error) return found;
  const { sale, isBackFromBank } = found.data;
  const carriesOn = isTaken(sale) || isBackFromBank || revisited?.token === sale.token;
  return carriesOn ? { data: { ...found.data, draft: draftOf(sale.token) } } : found;
}

/** A sale of the same source that another tab has begun to pay since `since`, and that needs no second payment. */
export async function takenInOtherTab(
  source: Source,
  shown: Sale,
  since: number,
): Promise<Answer<Sale> | undefined> {
  const record = lastBegun(source);
  if (!record || record.token === shown.token || (record.begunAt ?? 0) < since) return undefined;
  const answer = await source.load(record.token);
  if (answer.error) return isUnanswered(answer.error) ? answer : undefined;
  return isTaken(answer.data) ? answer : undefined;
}
