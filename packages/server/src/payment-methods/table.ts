import { paymentMethod, type PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import * as z from 'zod/mini';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const vaultTokens = z.object({ number: z.optional(z.string()), cvc: z.optional(z.string()) });

export type VaultTokens = z.infer<typeof vaultTokens>;
export type StoredMethod = Stored<PaymentMethod, VaultTokens>;

export const paymentMethods = new ObjectTable({
  table: 'payment_methods',
  noun: 'PaymentMethod',
  schema: paymentMethod,
  internalSchema: vaultTokens,
  columns: (method) => ({ kind: method.type, customer: method.customer }),
});
