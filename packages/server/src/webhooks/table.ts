import { webhookEndpoint } from '@tillframe/protocol/objects/event';
import * as z from 'zod/mini';
import { ObjectTable } from '../store/object-table.ts';

export const webhookEndpoints = new ObjectTable({
  table: 'webhook_endpoints',
  noun: 'webhook endpoint',
  schema: webhookEndpoint,
  /** The signing secret is in the vault. */
  internalSchema: z.object({ secretToken: z.string() }),
  columns: () => ({}),
});
