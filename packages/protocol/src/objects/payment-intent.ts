import * as z from 'zod/mini';
import { paymentMethod } from './payment-method.ts';
import { metadata, shipping, textOrNull } from './shared.ts';

const intentStatus = z.enum([
  'requires_payment_method',
  'requires_confirmation',
  'requires_action',
  'processing',
  'succeeded',
  'canceled',
]);

export const cancellationReason = z.enum([
  'abandoned',
  'duplicate',
  'fraudulent',
  'requested_by_customer',
]);

export const threeDSecureRequest = z.enum(['automatic', 'any', 'challenge']);

export const paymentError = z.object({
  type: z.enum(['card_error', 'invalid_request_error']),
  code: z.string(),
  message: z.string(),
  decline_code: z.optional(z.string()),
  advice_code: z.optional(z.string()),
  network_decline_code: z.optional(z.string()),
  param: z.optional(z.string()),
  charge: z.optional(z.string()),
  payment_method: z.optional(paymentMethod),
});

const nextAction = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('redirect_to_url'),
    redirect_to_url: z.object({ return_url: textOrNull, url: z.string() }),
  }),
  z.object({
    type: z.literal('use_stripe_sdk'),
    /** `path` is the gateway page that the SDK opens in its dialog. */
    use_stripe_sdk: z.object({ type: z.literal('three_d_secure'), path: z.string() }),
  }),
]);

const cardOptions = z.object({
  installments: z.null(),
  mandate_options: z.null(),
  network: z.null(),
  request_three_d_secure: threeDSecureRequest,
});

const methodTypes = z.array(z.string());

export const paymentIntent = z.object({
  id: z.string(),
  object: z.literal('payment_intent'),
  allowed_payment_method_types: z.nullable(methodTypes),
  amount: z.int(),
  amount_capturable: z.int(),
  amount_received: z.int(),
  application: z.null(),
  application_fee_amount: z.null(),
  automatic_payment_methods: z.nullable(
    z.object({ allow_redirects: z.enum(['always', 'never']), enabled: z.boolean() }),
  ),
  canceled_at: z.nullable(z.int()),
  cancellation_reason: z.nullable(cancellationReason),
  capture_method: z.enum(['automatic', 'automatic_async']),
  client_secret: z.string(),
  confirmation_method: z.literal('automatic'),
  created: z.int(),
  currency: z.string(),
  customer: textOrNull,
  customer_account: z.null(),
  description: textOrNull,
  excluded_payment_method_types: z.nullable(methodTypes),
  last_payment_error: z.nullable(paymentError),
  latest_charge: textOrNull,
  livemode: z.boolean(),
  managed_payments: z.null(),
  metadata,
  next_action: z.nullable(nextAction),
  on_behalf_of: z.null(),
  payment_method: textOrNull,
  payment_method_configuration_details: z.null(),
  payment_method_options: z.looseObject({ card: z.optional(cardOptions) }),
  payment_method_types: methodTypes,
  payment_record: z.null(),
  processing: z.null(),
  receipt_email: textOrNull,
  review: z.null(),
  setup_future_usage: z.null(),
  shipping: z.nullable(shipping),
  source: z.null(),
  statement_descriptor: textOrNull,
  statement_descriptor_suffix: textOrNull,
  status: intentStatus,
  transfer_data: z.null(),
  transfer_group: textOrNull,
});

export type IntentStatus = z.infer<typeof intentStatus>;
export type PaymentError = z.infer<typeof paymentError>;
export type NextAction = z.infer<typeof nextAction>;
export type PaymentIntent = z.infer<typeof paymentIntent>;
