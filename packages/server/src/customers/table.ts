import { customer, type Customer } from '@tillframe/protocol/objects/customer';
import * as z from 'zod/mini';
import { noSuchObject } from '../http/api-error.ts';
import { paymentMethods, type StoredMethod } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const internal = z.object({ deletedAt: z.nullable(z.int()) });

export type StoredCustomer = Stored<Customer, z.infer<typeof internal>>;

export const customers = new ObjectTable({
  table: 'customers',
  noun: 'customer',
  schema: customer,
  internalSchema: internal,
  columns: ({ email }) => ({ kind: email }),
});

export async function findCustomer(scope: Scope, id: string): Promise<StoredCustomer | undefined> {
  const stored = await customers.find(scope, id);
  return stored?.internal.deletedAt === null ? stored : undefined;
}

/** A deleted customer counts as missing. */
export async function getCustomer(
  scope: Scope,
  id: string,
  param?: string,
): Promise<StoredCustomer> {
  const stored = await findCustomer(scope, id);
  if (!stored) throw noSuchObject('customer', id, param);
  return stored;
}

export function tombstoneOf(id: string) {
  return { id, object: 'customer', deleted: true };
}

export async function findCustomerOrTombstone(
  scope: Scope,
  id: string,
): Promise<object | undefined> {
  const stored = await customers.find(scope, id);
  return stored && (stored.internal.deletedAt === null ? stored.object : tombstoneOf(id));
}

export async function getMethodOf(
  scope: Scope,
  customerId: string,
  id: string,
  param?: string,
): Promise<StoredMethod> {
  await getCustomer(scope, customerId);
  const method = await paymentMethods.find(scope, id);
  if (method?.object.customer !== customerId)
    throw noSuchObject('payment method of this customer', id, param);
  return method;
}
