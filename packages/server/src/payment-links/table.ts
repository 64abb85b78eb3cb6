import { lineItem } from '@tillframe/protocol/objects/checkout-session';
import { paymentLink } from '@tillframe/protocol/objects/payment-link';
import * as z from 'zod/mini';
import { ObjectTable } from '../store/object-table.ts';

export const paymentLinks = new ObjectTable({
  table: 'payment_links',
  noun: 'payment link',
  schema: paymentLink,
  internalSchema: z.object({ lines: z.array(lineItem) }),
  columns: () => ({}),
});
