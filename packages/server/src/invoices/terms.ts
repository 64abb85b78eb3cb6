// The parameters that create and update share.
import type { Invoice } from '@tillframe/protocol/objects/invoice';
import { discountsNamed } from '../coupons/discounts.ts';
import { getMethodOf } from '../customers/table.ts';
import { DAY, HOUR, SECOND } from '../durations.ts';
import { echo, exclusiveParams, invalidRequest } from '../http/api-error.ts';
import { cancelJob, scheduleJob } from '../jobs/queue.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { pickDefined } from '../params/pick.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { objectField } from '../store/object-table.ts';
import { ratesNamed } from '../tax-rates/table.ts';
import type { UpdateParams } from './params.ts';
import { invoices } from './table.ts';

/** The merchant's time to change an invoice before it advances by itself. */
const GRACE_SECONDS = HOUR / SECOND;

const COPIED = [
  'auto_advance',
  'automatically_finalizes_at',
  'collection_method',
  'custom_fields',
  'default_payment_method',
  'default_source',
  'description',
  'effective_at',
  'footer',
  'number',
  'shipping_details',
  'statement_descriptor',
] as const;

export async function assertNumberIsFree(
  scope: Scope,
  invoiceId: string,
  number: string,
  remedy = '',
): Promise<void> {
  const holder = invoices
    .rows(scope)
    .where(objectField('number'), '=', number)
    .where('id', '<>', invoiceId);
  if (await holder.executeTakeFirst())
    throw invalidRequest(`Another invoice has the number ${echo(number)}. ${remedy}`.trim(), {
      param: 'number',
    });
}

function dueDateOf(
  work: Work,
  invoice: Invoice,
  { days_until_due: days, due_date: date }: UpdateParams,
): number | null {
  if (days !== undefined && date !== undefined) throw exclusiveParams('days_until_due', 'due_date');
  const param = date === undefined ? 'days_until_due' : 'due_date';
  const given = days === undefined ? date : nowInSeconds(work) + (days * DAY) / SECOND;
  if (invoice.collection_method === 'charge_automatically') {
    if (given === undefined) return null;
    throw invalidRequest(`${param} can only be passed with collection_method=send_invoice.`, {
      param,
    });
  }
  if (date !== undefined && date < nowInSeconds(work))
    throw invalidRequest('due_date must be in the future.', { param });
  const dueDate = given ?? invoice.due_date;
  if (dueDate !== null) return dueDate;
  throw invalidRequest('An invoice that is sent needs days_until_due or a due_date.', {
    code: 'parameter_missing',
    param,
  });
}

/** When an invoice with `auto_advance` is finalized, and when it is charged. */
export function timetableOf(
  scope: Scope,
  invoice: Invoice,
): Pick<Invoice, 'automatically_finalizes_at' | 'next_payment_attempt'> {
  const soon = nowInSeconds(scope) + GRACE_SECONDS;
  const { auto_advance, status, attempted, collection_method } = invoice;
  const finalizesAt =
    auto_advance && status === 'draft' ? (invoice.automatically_finalizes_at ?? soon) : null;
  const isStillToTry = !attempted || invoice.next_payment_attempt !== null;
  const isCharged = auto_advance && isStillToTry && collection_method === 'charge_automatically';
  return {
    automatically_finalizes_at: finalizesAt,
    next_payment_attempt: isCharged ? (finalizesAt ?? invoice.next_payment_attempt ?? soon) : null,
  };
}

export async function scheduleAdvance(work: Work, invoice: Invoice): Promise<void> {
  const job = { kind: 'advance_invoice', subject: invoice.id } as const;
  const time = invoice.automatically_finalizes_at ?? invoice.next_payment_attempt;
  if (time === null) await cancelJob(work, job);
  else await scheduleJob(work, job, time * SECOND - work.clock.now());
}

/** The invoice with a request's parameters applied and checked. Its amounts are the caller's to work out. */
export async function withTerms(
  work: Work,
  current: Invoice,
  params: UpdateParams,
): Promise<Invoice> {
  const { id, customer } = current;
  if ((params.automatically_finalizes_at ?? Infinity) < nowInSeconds(work)) {
    const param = 'automatically_finalizes_at';
    throw invalidRequest(`${param} must be in the future.`, { param });
  }
  if (params.number) await assertNumberIsFree(work, id, params.number);
  for (const param of ['default_payment_method', 'default_source'] as const) {
    const methodId = params[param];
    if (methodId) await getMethodOf(work, customer ?? '', methodId, param);
  }
  const settings = pickDefined(params.payment_settings ?? {}, [
    'default_mandate',
    'payment_method_types',
  ]);
  for (const type of settings.payment_method_types ?? [])
    work.methods.require(type, 'payment_settings[payment_method_types]');

  const invoice: Invoice = {
    ...current,
    ...(params.automatically_finalizes_at !== undefined && { auto_advance: true }),
    ...pickDefined(params, COPIED),
    default_tax_rates: await ratesNamed(
      work,
      params.default_tax_rates,
      'default_tax_rates',
      current.default_tax_rates,
    ),
    discounts: await discountsNamed(
      work,
      params.discounts,
      { customer, invoice: id },
      current.discounts,
      'discounts',
    ),
    metadata: mergeMetadata(current.metadata, params.metadata),
    payment_settings: { ...current.payment_settings, ...settings },
  };
  return { ...invoice, due_date: dueDateOf(work, invoice, params), ...timetableOf(work, invoice) };
}
