// Changes to several lines of a draft. Each call is one transaction, so it does all or nothing.
import type { Invoice } from '@tillframe/protocol/objects/invoice';
import type { Metadata } from '@tillframe/protocol/objects/shared';
import { invalidRequest, noSuchObject, paramIn } from '../http/api-error.ts';
import { deleteItem, editItem, insertItem } from '../invoice-items/items.ts';
import type { ItemParams } from '../invoice-items/params.ts';
import { invoiceItems, type StoredItem } from '../invoice-items/table.ts';
import { mergeMetadata } from '../params/metadata.ts';
import type { Work } from '../scope.ts';
import { getDraft, itemIdOf, itemIdsOf, saveDraft } from './draft.ts';
import type { AddLinesParams, RemoveLinesParams, UpdateLinesParams } from './params.ts';
import type { StoredInvoice } from './table.ts';

async function save(
  work: Work,
  draft: StoredInvoice,
  itemIds: string[],
  changes?: Metadata | null,
): Promise<Invoice> {
  const metadata = mergeMetadata(draft.object.metadata, changes);
  return (await saveDraft(work, draft, itemIds, { metadata })).object;
}

function itemBehind(
  work: Work,
  draft: StoredInvoice,
  lineId: string,
  param?: string,
): Promise<StoredItem> {
  const line = draft.internal.lines.find(({ id }) => id === lineId);
  if (!line) throw noSuchObject('line item of this invoice', lineId, param);
  return invoiceItems.get(work, itemIdOf(line));
}

function assertEachOnce(lines: { id: string }[]): void {
  const index = lines.findIndex(
    ({ id }, position) => lines.findIndex((other) => other.id === id) < position,
  );
  if (index >= 0)
    throw invalidRequest('A request can name a line only once.', { param: `lines[${index}][id]` });
}

/** A new item, or with `itemId` one of the customer's pending ones. `at` names its hash. */
export async function itemFor(
  work: Work,
  invoice: Invoice,
  params: ItemParams,
  at: string,
  itemId?: string,
): Promise<string> {
  const place = {
    currency: invoice.currency,
    customer: invoice.customer ?? '',
    invoice: invoice.id,
  };
  if (!itemId) return (await insertItem(work, place, params, at)).object.id;
  const param = paramIn(at, 'invoice_item');
  const stored = await invoiceItems.get(work, itemId, param);
  if (stored.object.customer !== invoice.customer)
    throw invalidRequest('This item belongs to another customer.', { param });
  if (stored.object.invoice)
    throw invalidRequest(`This item is on the invoice ${stored.object.invoice} already.`, {
      param,
    });
  await editItem(
    work,
    { ...stored, object: { ...stored.object, invoice: invoice.id } },
    params,
    at,
  );
  return itemId;
}

export async function addLines(work: Work, id: string, params: AddLinesParams): Promise<Invoice> {
  const draft = await getDraft(work, id);
  const itemIds = itemIdsOf(draft);
  for (const [index, line] of params.lines.entries())
    itemIds.push(await itemFor(work, draft.object, line, `lines[${index}]`, line.invoice_item));
  return save(work, draft, itemIds, params.invoice_metadata);
}

export async function updateLines(
  work: Work,
  id: string,
  params: UpdateLinesParams,
): Promise<Invoice> {
  const draft = await getDraft(work, id);
  assertEachOnce(params.lines);
  for (const [index, line] of params.lines.entries()) {
    const at = `lines[${index}]`;
    await editItem(work, await itemBehind(work, draft, line.id, `${at}[id]`), line, at);
  }
  return save(work, draft, itemIdsOf(draft), params.invoice_metadata);
}

export async function updateLine(
  work: Work,
  id: string,
  lineId: string,
  params: ItemParams,
): Promise<object> {
  const draft = await getDraft(work, id);
  await editItem(work, await itemBehind(work, draft, lineId), params);
  const { lines } = (await saveDraft(work, draft, itemIdsOf(draft))).internal;
  return { ...lines.find((line) => line.id === lineId) };
}

export async function removeLines(
  work: Work,
  id: string,
  params: RemoveLinesParams,
): Promise<Invoice> {
  const draft = await getDraft(work, id);
  assertEachOnce(params.lines);
  const left = new Set(itemIdsOf(draft));
  for (const [index, line] of params.lines.entries()) {
    const item = await itemBehind(work, draft, line.id, `lines[${index}][id]`);
    left.delete(item.object.id);
    if (line.behavior === 'delete') await deleteItem(work, item);
    else await invoiceItems.update(work, item, { invoice: null }, { wasPending: true });
  }
  return save(work, draft, [...left], params.invoice_metadata);
}
