import type { Stripe, StripeElementsOptions } from '@stripe/stripe-js';
import { Elements } from './elements/elements.ts';
import { IntegrationError, notSupported } from './errors.ts';
import { GatewayClient } from './gateway-client.ts';
import type { TillframeOptions } from './index.ts';
import { bindConfirmPayment } from './payments/confirm-payment.ts';
import {
  createPaymentMethod,
  type CreatePaymentMethodOptions,
} from './payments/create-payment-method.ts';
import { handleNextAction, retrievePaymentIntent } from './payments/intent-methods.ts';
import { UNSUPPORTED_METHODS } from './unsupported-methods.ts';

function checkKey(key: unknown): string {
  const trimmed = typeof key === 'string' ? key.trim() : '';
  if (/^pk_\w+$/.test(trimmed.replaceAll('-', '_'))) return trimmed;
  throw new IntegrationError(
    /^[sr]k_/.test(trimmed)
      ? 'A secret key must never reach a page. Pass your publishable key (pk_…), and replace the secret key.'
      : 'Tillframe() needs your publishable key, which starts with pk_.',
  );
}

function gatewayOrigin(url: string | undefined): string {
  if (url && /^https?:\/\//.test(url)) return new URL(url).origin;
  throw new IntegrationError(
    "Tillframe() needs the gateway's address: Tillframe(key, {url: 'http://127.0.0.1:7420'}).",
  );
}

/** The methods use no `this`, so they survive destructuring and reactive proxies. */
export function createTillframe(key: unknown, options: Partial<TillframeOptions>): Stripe {
  if (options.stripeAccount) notSupported('Connect (stripeAccount)');
  const gateway = new GatewayClient(gatewayOrigin(options.url), checkKey(key));
  return {
    ...UNSUPPORTED_METHODS,
    elements: (settings?: StripeElementsOptions) => new Elements(gateway, settings ?? {}),
    confirmPayment: bindConfirmPayment(gateway),
    createPaymentMethod: (settings: CreatePaymentMethodOptions) =>
      createPaymentMethod(gateway, settings),
    handleNextAction: (settings) => handleNextAction(gateway, settings),
    retrievePaymentIntent: (clientSecret) => retrievePaymentIntent(gateway, clientSecret),
    // It only labels telemetry, and Tillframe sends none.
    registerAppInfo: () => undefined,
  };
}
