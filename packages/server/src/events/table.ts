import { event } from '@tillframe/protocol/objects/event';
import * as z from 'zod/mini';
import { DAY, SECOND } from '../durations.ts';
import { nowInSeconds, type Scope } from '../scope.ts';
import { ObjectTable } from '../store/object-table.ts';

const RETENTION_MS = 30 * DAY;

export const UNDELIVERED = 'undelivered';

export const events = new ObjectTable({
  table: 'events',
  noun: 'event',
  schema: event,
  /** `created`, in milliseconds. */
  internalSchema: z.object({ at: z.number() }),
  columns: ({ type, pending_webhooks, data: { object } }) => ({
    kind: type,
    parent: 'id' in object ? String(object.id) : null,
    tag: pending_webhooks > 0 ? UNDELIVERED : null,
  }),
});

/** In seconds, as `created` is. */
export function oldestEventTime(scope: Scope): number {
  return nowInSeconds(scope) - RETENTION_MS / SECOND;
}
