import { DAY, HOUR, SECOND } from '../durations.ts';
import { events } from '../events/table.ts';
import { backoff } from '../jobs/backoff.ts';
import { cancelJob } from '../jobs/queue.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { transact, type Work } from '../scope.ts';
import { deliveryJob, destinationOf, FORWARDING } from './destinations.ts';
import { postSigned } from './post.ts';

const RETRY_WINDOW_MS = 3 * DAY;

async function markDelivered(work: Work, endpointId: string, eventId: string): Promise<void> {
  // Of two runs that both got through, only one finds the job.
  if (!(await cancelJob(work, deliveryJob(endpointId, eventId)))) return;
  const stored = await events.find(work, eventId);
  if (stored)
    await events.update(work, stored, { pending_webhooks: stored.object.pending_webhooks - 1 });
}

function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return 'no answer';
  return 'code' in error ? String(error.code) : error.message;
}

export const deliverWebhookJob: JobHandler = async (scope, subject, runs) => {
  const [endpointId = '', eventId = ''] = subject.split('/');
  const event = (await events.find(scope, eventId))?.object;
  const destination = await destinationOf(scope, endpointId);
  // A gateway that was started without --forward-to keeps what it owes for the next start.
  if (!event || (!destination && endpointId !== FORWARDING)) return undefined;

  if (destination) {
    const result = await postSigned(
      destination,
      JSON.stringify(event, null, 2),
      scope.stopping,
    ).catch(reasonOf);
    scope.log(`Webhook ${event.type} ${event.id} to ${endpointId}: ${result}`);
    if (typeof result === 'number' && result >= 200 && result < 300) {
      return transact(scope, (work) => markDelivered(work, endpointId, eventId));
    }
  }
  if (scope.stopping.aborted) return 0;
  const timeLeft = event.created * SECOND + RETRY_WINDOW_MS - scope.clock.now();
  return timeLeft > 0 ? Math.min(timeLeft, backoff(runs, 2 * SECOND, 4 * HOUR)) : undefined;
};
