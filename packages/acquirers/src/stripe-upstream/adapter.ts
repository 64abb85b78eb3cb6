import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { Stripe } from 'stripe';
import type { Adapter } from '../on-demand.ts';
import { answerDispute, listClaims } from './disputes.ts';
import { failureOf } from './errors.ts';
import { authorize, capture, checkCard, inquire, reverse } from './payments.ts';
import { refund } from './refunds.ts';
import type { UpstreamSettings } from './settings.ts';
import { readWebhook } from './webhooks.ts';

export function createAdapter(settings: UpstreamSettings): Adapter {
  const { protocol, host, port, secretKey, webhookSecret } = settings;
  const httpAgent = new (protocol === 'https' ? HttpsAgent : HttpAgent)({ keepAlive: true });
  // The gateway does the retrying. The client still tries once more after a reset connection, so that
  // even "connection refused" does not prove that a request never arrived.
  const options = { protocol, host, port, httpAgent, maxNetworkRetries: 0, telemetry: false };
  const stripe = new Stripe(secretKey, options);

  /** No error of the client's gets out: it carries the upstream's own words. */
  function guarded<Args extends unknown[], Answer>(
    perform: (client: Stripe, ...args: Args) => Promise<Answer>,
  ) {
    return (...args: Args) =>
      perform(stripe, ...args).catch((error: unknown) => {
        throw failureOf(error);
      });
  }

  return {
    operations: {
      checkCard: guarded(checkCard),
      authorize: guarded(authorize),
      inquire: guarded(inquire),
      reverse: guarded(reverse),
      capture: guarded(capture),
      refund: guarded(refund),
      listClaims: guarded(listClaims),
      answerDispute: guarded(answerDispute),
      play: async () => ({ wasPlayed: false }),
    },
    readWebhook: (body, headers) => guarded(readWebhook)(webhookSecret, body, headers),
    close: () => httpAgent.destroy(),
  };
}
