import { getCustomer } from '../customers/table.ts';
import { invalidRequest } from '../http/api-error.ts';
import { listRoute, retrieveRoute } from '../http/read-routes.ts';
import { route } from '../http/route.ts';
import { currencyOf, getDraft, itemIdsOf, saveDraft } from '../invoices/draft.ts';
import { boolean, hash, id, unsupported } from '../params/types.ts';
import type { Work } from '../scope.ts';
import { deleteItem, editItem, insertItem } from './items.ts';
import { createParams, updateParams, type CreateParams, type ItemParams } from './params.ts';
import { invoiceItems } from './table.ts';

const PATH = '/v1/invoiceitems';
const returns = 'invoice_item';

async function create(work: Work, params: CreateParams) {
  const { object: customer } = await getCustomer(work, params.customer, 'customer');
  const draft = params.invoice ? await getDraft(work, params.invoice, 'invoice') : undefined;
  if (draft && draft.object.customer !== customer.id)
    throw invalidRequest('This invoice belongs to another customer.', { param: 'invoice' });
  const currency = draft?.object.currency ?? currencyOf(customer);
  const { object: item } = await insertItem(
    work,
    { currency, customer: customer.id, invoice: params.invoice ?? null },
    params,
  );
  if (draft) await saveDraft(work, draft, [...itemIdsOf(draft), item.id]);
  return item;
}

async function update(work: Work, itemId: string, params: ItemParams) {
  const stored = await invoiceItems.get(work, itemId);
  const draft = stored.object.invoice && (await getDraft(work, stored.object.invoice));
  const { object: item } = await editItem(work, stored, params);
  if (draft) await saveDraft(work, draft, itemIdsOf(draft));
  return item;
}

async function remove(work: Work, itemId: string) {
  const stored = await invoiceItems.get(work, itemId);
  const draft = stored.object.invoice && (await getDraft(work, stored.object.invoice));
  await deleteItem(work, stored);
  if (draft)
    await saveDraft(
      work,
      draft,
      itemIdsOf(draft).filter((other) => other !== itemId),
    );
  return { id: itemId, object: 'invoiceitem', deleted: true };
}

export const invoiceItemRoutes = [
  route({
    method: 'POST',
    path: PATH,
    returns,
    params: createParams,
    handle: ({ params, commit }) => commit((work) => create(work, params)),
  }),
  listRoute({
    path: PATH,
    returns,
    table: invoiceItems,
    filters: { customer: id, invoice: id, pending: boolean, customer_account: unsupported },
    select({ params: { customer, invoice, pending } }) {
      const kind = pending ? 'pending' : 'invoiced';
      return {
        where: { customer, parent: invoice, kind: pending === undefined ? undefined : kind },
      };
    },
  }),
  retrieveRoute({ path: PATH, returns, table: invoiceItems }),
  route({
    method: 'POST',
    path: `${PATH}/:id`,
    returns,
    params: updateParams,
    handle: (call) => call.commit((work) => update(work, call.id, call.params)),
  }),
  route({
    method: 'DELETE',
    path: `${PATH}/:id`,
    params: hash({}),
    handle: (call) => call.commit((work) => remove(work, call.id)),
  }),
];
