import * as z from 'zod/mini';
import { metadata, textOrNull } from './shared.ts';

/** Every type of event that Tillframe sends. */
export const eventType = z.enum([
  'balance.available',
  'charge.captured',
  'charge.dispute.closed',
  'charge.dispute.created',
  'charge.dispute.funds_reinstated',
  'charge.dispute.funds_withdrawn',
  'charge.dispute.updated',
  'charge.expired',
  'charge.failed',
  'charge.pending',
  'charge.refund.updated',
  'charge.refunded',
  'charge.succeeded',
  'charge.updated',
  'customer.created',
  'customer.deleted',
  'customer.source.created',
  'customer.source.deleted',
  'customer.source.updated',
  'customer.updated',
  'mandate.updated',
  'payment_intent.amount_capturable_updated',
  'payment_intent.canceled',
  'payment_intent.created',
  'payment_intent.payment_failed',
  'payment_intent.processing',
  'payment_intent.requires_action',
  'payment_intent.succeeded',
  'payment_method.attached',
  'payment_method.detached',
  'payment_method.updated',
  'payout.canceled',
  'payout.created',
  'payout.paid',
  'payout.updated',
  'radar.early_fraud_warning.created',
  'refund.created',
  'refund.failed',
  'refund.updated',
  'setup_intent.canceled',
  'setup_intent.created',
  'setup_intent.requires_action',
  'setup_intent.setup_failed',
  'setup_intent.succeeded',
]);

const snapshot = z.custom<object>((value) => typeof value === 'object' && value !== null);

export const event = z.object({
  id: z.string(),
  object: z.literal('event'),
  api_version: z.string(),
  created: z.int(),
  data: z.object({ object: snapshot, previous_attributes: z.optional(snapshot) }),
  livemode: z.boolean(),
  pending_webhooks: z.int(),
  request: z.object({ id: textOrNull, idempotency_key: textOrNull }),
  type: eventType,
});

export const webhookEndpoint = z.object({
  id: z.string(),
  object: z.literal('webhook_endpoint'),
  api_version: textOrNull,
  application: z.null(),
  created: z.int(),
  description: textOrNull,
  enabled_events: z.array(z.string()),
  livemode: z.boolean(),
  metadata,
  status: z.enum(['enabled', 'disabled']),
  url: z.string(),
});

export type EventType = z.infer<typeof eventType>;
export type ApiEvent = z.infer<typeof event>;
export type WebhookEndpoint = z.infer<typeof webhookEndpoint>;
