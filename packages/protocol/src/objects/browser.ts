// What a publishable key may see. Parsing drops every field that is not named here.
import * as z from 'zod/mini';
import { paymentError, paymentIntent } from './payment-intent.ts';
import { cardDetails, paymentMethod } from './payment-method.ts';

export const browserPaymentMethod = z.object({
  ...paymentMethod.shape,
  // A fingerprint would let a page recognise a card across shoppers.
  card: z.optional(z.omit(cardDetails, { fingerprint: true })),
  metadata: z.object({}),
});

export const browserPaymentError = z.extend(paymentError, {
  payment_method: z.optional(browserPaymentMethod),
});

export const browserPaymentIntent = z.extend(
  z.pick(paymentIntent, {
    id: true,
    object: true,
    amount: true,
    automatic_payment_methods: true,
    canceled_at: true,
    cancellation_reason: true,
    client_secret: true,
    confirmation_method: true,
    created: true,
    currency: true,
    description: true,
    livemode: true,
    next_action: true,
    payment_method_types: true,
    receipt_email: true,
    setup_future_usage: true,
    shipping: true,
    status: true,
  }),
  {
    // Stripe.js's types have no `automatic_async`.
    capture_method: z.pipe(
      paymentIntent.shape.capture_method,
      z.transform((): 'automatic' => 'automatic'),
    ),
    last_payment_error: z.nullable(browserPaymentError),
    payment_method: z.nullable(z.union([z.string(), browserPaymentMethod])),
  },
);

export type BrowserPaymentMethod = z.infer<typeof browserPaymentMethod>;
export type BrowserPaymentError = z.infer<typeof browserPaymentError>;
export type BrowserPaymentIntent = z.infer<typeof browserPaymentIntent>;
