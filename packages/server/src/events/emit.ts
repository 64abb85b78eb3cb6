import type { ApiEvent, EventType } from '@tillframe/protocol/objects/event';
import { API_VERSION } from '../api-version.ts';
import { newId } from '../ids.ts';
import { scheduleJob } from '../jobs/queue.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { deliveryJob, subscribersTo } from '../webhooks/destinations.ts';
import { previousAttributes } from './previous-attributes.ts';
import { events } from './table.ts';

async function record(work: Work, type: EventType, data: ApiEvent['data']): Promise<void> {
  const subscribers = await subscribersTo(work, type);
  const event: ApiEvent = {
    id: newId('evt'),
    object: 'event',
    api_version: API_VERSION,
    created: nowInSeconds(work),
    data,
    livemode: work.isLive,
    pending_webhooks: subscribers.length,
    request: work.request ?? { id: null, idempotency_key: null },
    type,
  };
  await events.insert(work, event, { at: work.clock.now() });
  work.log(`Event ${type} ${'id' in data.object ? String(data.object.id) : event.id}`, {
    kind: 'event',
    type,
    livemode: work.isLive,
  });
  for (const endpointId of subscribers)
    await scheduleJob(work, deliveryJob(endpointId, event.id), 0);
}

/** Commits an event and its deliveries with the change that it reports. */
export function emit(work: Work, type: EventType, object: object): Promise<void> {
  return record(work, type, { object });
}

/** As `emit`, with `previous_attributes`. Where nothing changed, there is no event. */
export async function emitChange(
  work: Work,
  type: EventType,
  before: object,
  after: object,
): Promise<void> {
  const previous_attributes = previousAttributes(before, after);
  if (Object.keys(previous_attributes).length === 0) return;
  await record(work, type, { object: after, previous_attributes });
}
