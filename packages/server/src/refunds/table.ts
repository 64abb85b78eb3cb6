import { refund, type Refund } from '@tillframe/protocol/objects/refund';
import * as z from 'zod/mini';
import { listObjects } from '../http/lists.ts';
import type { Scope } from '../scope.ts';
import { ObjectTable, type Stored } from '../store/object-table.ts';

const internal = z.object({
  attemptId: z.string(),
  /** Its first events wait for the acquirer's answer, so that they can say how it went. */
  isAnnounced: z.boolean(),
  /** The acquirer's name for a refund that was made there. The gateway never sends such a one. */
  reference: z.optional(z.string()),
});

export type StoredRefund = Stored<Refund, z.infer<typeof internal>>;

export const refunds = new ObjectTable({
  table: 'refunds',
  noun: 'refund',
  schema: refund,
  internalSchema: internal,
  columns: ({ charge }) => ({ parent: charge }),
});

export function refundsOf(scope: Scope, chargeId: string) {
  return listObjects(scope, refunds, {
    url: `/v1/charges/${chargeId}/refunds`,
    page: {},
    where: { parent: chargeId },
  });
}
