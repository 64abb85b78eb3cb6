import { charge } from '@tillframe/protocol/objects/charge';
import * as z from 'zod/mini';
import { ObjectTable } from '../store/object-table.ts';

export const charges = new ObjectTable({
  table: 'charges',
  noun: 'charge',
  schema: charge,
  internalSchema: z.object({ attemptId: z.string() }),
  columns: (object) => ({ customer: object.customer, parent: object.payment_intent }),
});
