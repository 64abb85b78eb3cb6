import type { Customer } from '@tillframe/protocol/objects/customer';
import { emit, emitChange } from '../events/emit.ts';
import { noSuchObject } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { newId, randomToken } from '../ids.ts';
import { refreshDraftsOf } from '../invoices/draft.ts';
import { NO_ADDRESS } from '../params/contact.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { pickDefined } from '../params/pick.ts';
import { choiceOf } from '../payment-methods/drafts.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import type { Source } from '../tokens/params.ts';
import { draftSource } from '../tokens/sources.ts';
import { attachVetted, detach, vet, type Vetted } from './attach.ts';
import { isCardSource } from './card-sources.ts';
import type { CreateParams, UpdateParams } from './params.ts';
import { customers, getCustomer, getMethodOf, tombstoneOf } from './table.ts';

const COPIED = [
  'balance',
  'default_source',
  'description',
  'email',
  'invoice_prefix',
  'name',
  'next_invoice_sequence',
  'phone',
  'shipping',
] as const;

function blankCustomer(id: string, created: number, livemode: boolean): Customer {
  return {
    id,
    object: 'customer',
    address: null,
    balance: 0,
    created,
    currency: null,
    customer_account: null,
    default_source: null,
    delinquent: false,
    description: null,
    discount: null,
    email: null,
    invoice_prefix: randomToken(8).toUpperCase(),
    invoice_settings: {
      custom_fields: null,
      default_payment_method: null,
      footer: null,
      rendering_options: null,
    },
    livemode,
    metadata: {},
    name: null,
    next_invoice_sequence: 1,
    phone: null,
    preferred_locales: [],
    shipping: null,
    tax_exempt: 'none',
    test_clock: null,
  };
}

function withDetails(current: Customer, params: UpdateParams): Customer {
  const { address, business_name, individual_name, preferred_locales, tax_exempt } = params;
  const customer = {
    ...current,
    ...pickDefined(params, COPIED),
    invoice_settings: {
      ...current.invoice_settings,
      ...pickDefined(params.invoice_settings ?? {}, ['default_payment_method', 'footer']),
    },
    metadata: mergeMetadata(current.metadata, params.metadata),
  };
  if (address !== undefined)
    customer.address = address && { ...NO_ADDRESS, ...current.address, ...address };
  if (business_name !== undefined) customer.business_name = business_name ?? undefined;
  if (individual_name !== undefined) customer.individual_name = individual_name ?? undefined;
  if (preferred_locales !== undefined) customer.preferred_locales = preferred_locales ?? [];
  if (tax_exempt !== undefined) customer.tax_exempt = tax_exempt ?? 'none';
  return customer;
}

async function assertOwnsDefaults(
  work: Work,
  { id, invoice_settings }: Customer,
  params: UpdateParams,
): Promise<void> {
  const { default_payment_method: method } = invoice_settings;
  if (method) await getMethodOf(work, id, method, 'invoice_settings[default_payment_method]');
  if (!params.default_source) return;
  const { object: source } = await getMethodOf(work, id, params.default_source, 'default_source');
  if (!isCardSource(source)) throw noSuchObject('source', source.id, 'default_source');
}

/** With `validate=false`, the issuer is not asked. */
export async function vetSource(scope: Scope, source: Source, validate = true): Promise<Vetted> {
  const draft = await draftSource(scope, source);
  return validate ? vet(scope, draft) : { choice: draft };
}

export async function createCustomer({
  scope,
  params,
  commit,
}: Call<CreateParams>): Promise<Customer> {
  const source = params.source && (await vetSource(scope, params.source, params.validate));
  const method =
    params.payment_method &&
    (await vet(scope, choiceOf(scope, params.payment_method), undefined, 'payment_method'));
  return commit(async (work) => {
    const customer = withDetails(
      blankCustomer(newId('cus'), nowInSeconds(work), work.isLive),
      params,
    );
    if (source) customer.default_source = (await attachVetted(work, source, customer.id)).id;
    if (method) {
      const { id } = await attachVetted(work, method, customer.id);
      // A test name that is given for both means one and the same card.
      const settings = customer.invoice_settings;
      if (settings.default_payment_method === params.payment_method)
        settings.default_payment_method = id;
    }
    await customers.insert(work, customer, { deletedAt: null });
    await assertOwnsDefaults(work, customer, {});
    await emit(work, 'customer.created', customer);
    return customer;
  });
}

/** A customer with no payment method, as Checkout makes one. */
export async function insertCustomer(work: Work, params: UpdateParams): Promise<Customer> {
  const customer = withDetails(
    blankCustomer(newId('cus'), nowInSeconds(work), work.isLive),
    params,
  );
  await customers.insert(work, customer, { deletedAt: null });
  await emit(work, 'customer.created', customer);
  return customer;
}

export async function editCustomer(
  work: Work,
  id: string,
  params: UpdateParams,
): Promise<Customer> {
  const stored = await getCustomer(work, id);
  const customer = withDetails(stored.object, params);
  await assertOwnsDefaults(work, customer, params);
  await customers.update(work, stored, customer);
  await emitChange(work, 'customer.updated', stored.object, customer);
  await refreshDraftsOf(work, id);
  return customer;
}

export async function updateCustomer({
  scope,
  id,
  params,
  commit,
}: Call<UpdateParams>): Promise<Customer> {
  await getCustomer(scope, id);
  const source = params.source && (await vetSource(scope, params.source, params.validate));
  return commit(async (work) => {
    if (!source) return editCustomer(work, id, params);
    // As at Stripe, a new source replaces the default one.
    const { default_source: replaced } = (await getCustomer(work, id)).object;
    await editCustomer(work, id, {
      ...params,
      default_source: (await attachVetted(work, source, id)).id,
    });
    if (replaced) await detach(work, await paymentMethods.get(work, replaced));
    return (await getCustomer(work, id)).object;
  });
}

/** Only the id is kept, for the payments that name it. */
export async function deleteCustomer(work: Work, id: string): Promise<object> {
  const stored = await getCustomer(work, id);
  const emptied = {
    ...stored,
    object: blankCustomer(id, stored.object.created, stored.object.livemode),
  };
  await customers.update(work, emptied, {}, { deletedAt: nowInSeconds(work) });
  for (const method of await paymentMethods.all(work, { customer: id })) await detach(work, method);
  await emit(work, 'customer.deleted', stored.object);
  return tombstoneOf(id);
}
