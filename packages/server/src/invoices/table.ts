import { invoiceLine } from '@tillframe/protocol/objects/invoice-item';
import { invoice, invoicePayment, type Invoice } from '@tillframe/protocol/objects/invoice';
import * as z from 'zod/mini';
import { listObjects } from '../http/lists.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import type { Scope } from '../scope.ts';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const internal = z.object({
  /** All of them. The object shows the first ten. */
  lines: z.array(invoiceLine),
  /** Nobody has named a currency, so an empty draft takes that of its first item. */
  isCurrencyOpen: z.boolean(),
  /** Where browsers reach the gateway, for a job that finalizes it. */
  origin: z.string(),
  /** What makes the address of its page unguessable. */
  pageSecret: z.string(),
  intentId: z.nullable(z.string()),
});

export type StoredInvoice = Stored<Invoice, z.infer<typeof internal>>;

export const invoices = new ObjectTable({
  table: 'invoices',
  noun: 'invoice',
  schema: invoice,
  internalSchema: internal,
  columns: ({ customer, status }) => ({ customer, kind: status }),
});

/** Kept for a while, so that their lines can be paged. */
export const invoicePreviews = new ObjectTable({
  ...invoices.definition,
  table: 'invoice_previews',
});

export function tableOf(invoiceId: string) {
  return invoiceId.startsWith('upcoming_in_') ? invoicePreviews : invoices;
}

export const invoicePayments = new ObjectTable({
  table: 'invoice_payments',
  noun: 'invoice payment',
  schema: invoicePayment,
  internalSchema: z.object({}),
  columns: (payment) => ({ kind: payment.payment.payment_intent, parent: payment.invoice }),
});

export async function intentOfInvoice(scope: Scope, { internal: { intentId } }: StoredInvoice) {
  return intentId ? paymentIntents.get(scope, intentId) : undefined;
}

export async function confirmationSecretOf(scope: Scope, id: string) {
  const stored = await invoices.find(scope, id);
  const intent = stored && (await intentOfInvoice(scope, stored));
  return intent ? { client_secret: intent.object.client_secret, type: 'payment_intent' } : null;
}

export function paymentsOf(scope: Scope, id: string) {
  const url = `/v1/invoice_payments?invoice=${id}`;
  return listObjects(scope, invoicePayments, { url, page: {}, where: { parent: id } });
}
