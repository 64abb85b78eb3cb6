// A test chooses when webhooks arrive, and in which order.
import { events } from '../events/table.ts';
import { parkedSubjects, scheduleJob } from '../jobs/queue.ts';
import { transact, type Scope, type Work } from '../scope.ts';
import { deliver, sendOnce } from '../webhooks/deliver.ts';
import { deliveryJob, destinationOf, partsOf, subscribersTo } from '../webhooks/destinations.ts';
import { createEndpoint } from '../webhooks/routes.ts';
import { webhookEndpoints } from '../webhooks/table.ts';

export type Order = 'in_order' | 'reversed' | 'twice';

/** Tests that share an account all ask for the same URL, and it gets each event once. */
export async function forwardWebhooks(work: Work, url: string, secret: string | undefined) {
  for (const { object } of await webhookEndpoints.all(work)) {
    const known = object.url === url && (await destinationOf(work, object.id));
    const isSame = known && known.secret === (secret ?? known.secret);
    if (isSame && object.enabled_events.includes('*')) return { ...object, secret: known.secret };
  }
  return createEndpoint(work, { url, enabled_events: ['*'] }, secret);
}

export function setHolding(scope: Scope, holds: boolean): Promise<unknown> {
  return transact(scope, ({ db, account }) =>
    db
      .updateTable('accounts')
      .set({ holds_webhooks: Number(holds) })
      .where('id', '=', account.id)
      .execute(),
  );
}

/** Oldest event first. */
async function heldDeliveries(scope: Scope) {
  await scope.runJobsOf(scope.account.id);
  const held = [];
  for (const subject of await parkedSubjects(scope, 'deliver_webhook')) {
    const { endpointId, eventId } = partsOf(subject);
    const row = await events.rows(scope).where('id', '=', eventId).executeTakeFirst();
    held.push({ endpointId, eventId, seq: row?.seq ?? 0 });
  }
  return held.toSorted((a, b) => a.seq - b.seq);
}

/** One at a time, each after the answer to the one before. One that fails is retried as any other. */
export async function releaseWebhooks(scope: Scope, order: Order): Promise<number> {
  const held = await heldDeliveries(scope);
  const retries = [];
  for (const { endpointId, eventId } of order === 'reversed' ? held.toReversed() : held) {
    const retryInMs = await deliver(scope, endpointId, eventId, 0);
    if (order === 'twice') await sendOnce(scope, endpointId, eventId);
    if (retryInMs !== undefined) retries.push({ endpointId, eventId, retryInMs });
  }
  await setHolding(scope, false);
  for (const { endpointId, eventId, retryInMs } of retries)
    await transact(scope, (work) => scheduleJob(work, deliveryJob(endpointId, eventId), retryInMs));
  // Those that the handlers themselves have caused meanwhile.
  const later = await heldDeliveries(scope);
  for (const { endpointId, eventId } of later)
    await transact(scope, (work) => scheduleJob(work, deliveryJob(endpointId, eventId), 0));
  await scope.runJobsOf(scope.account.id);
  return held.length + later.length;
}

/** To every endpoint that takes its type now. */
export async function resendEvent(scope: Scope, id: string) {
  const { object: event } = await events.get(scope, id);
  const deliveries = [];
  for (const endpointId of await subscribersTo(scope, event.type))
    deliveries.push(await sendOnce(scope, endpointId, id));
  return { object: 'list', data: deliveries.filter(Boolean) };
}
