// Compile-time proof that each schema has every field, and the types, that Stripe's declarations ask.
import type * as StripeJs from '@stripe/stripe-js';
import type Stripe from 'stripe';
import type { BrowserPaymentError, BrowserPaymentIntent, BrowserPaymentMethod } from './browser.ts';
import type { Charge } from './charge.ts';
import type { PaymentIntent } from './payment-intent.ts';
import type { PaymentMethod } from './payment-method.ts';

type Conforms<Ours extends Theirs, Theirs> = Ours;

export type ServerContract = [
  Conforms<PaymentIntent, Stripe.PaymentIntent>,
  Conforms<PaymentMethod, Stripe.PaymentMethod>,
  Conforms<Charge, Stripe.Charge>,
];

export type BrowserContract = [
  Conforms<BrowserPaymentIntent, StripeJs.PaymentIntent>,
  Conforms<BrowserPaymentMethod, StripeJs.PaymentMethod>,
  Conforms<BrowserPaymentError, StripeJs.StripeError>,
];
