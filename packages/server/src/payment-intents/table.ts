import { paymentIntent, type PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import * as z from 'zod/mini';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const internal = z.object({
  /** The merchant's own `payment_method_types`. Without them, the types follow the amount and currency. */
  fixedTypes: z.nullable(z.array(z.string())),
});

export type StoredIntent = Stored<PaymentIntent, z.infer<typeof internal>>;

export const paymentIntents = new ObjectTable({
  table: 'payment_intents',
  noun: 'payment_intent',
  schema: paymentIntent,
  internalSchema: internal,
  columns: (intent) => ({ customer: intent.customer }),
});
