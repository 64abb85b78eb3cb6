import { payout } from '@tillframe/protocol/objects/balance';
import * as z from 'zod/mini';
import { ObjectTable } from '../store/object-table.ts';

export const payouts = new ObjectTable({
  table: 'payouts',
  noun: 'payout',
  schema: payout,
  internalSchema: z.object({}),
  columns: ({ status }) => ({ kind: status }),
});
