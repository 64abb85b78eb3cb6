import { misuse } from '../errors.ts';
import type { Gateway } from '../gateway.ts';
import { returnUrlOf } from './addresses.ts';
import { intentSource } from './intent-source.ts';
import type { NativeForm } from './native-form.ts';
import type { Source } from './sale.ts';
import { sessionSource } from './session-source.ts';

export const GATEWAY_ORIGIN = new URL(import.meta.url).origin;

const SOURCES = ['payment-link', 'checkout-session', 'client-secret', 'intent-url'];
const PRICE_ATTRIBUTES = ['amount', 'price', 'currency'];

/** Reads the tag's attributes. Throws where they make no sense. */
export function sourceOf(host: HTMLElement, form: NativeForm, locale: string): Source {
  const [first, second] = SOURCES.filter((name) => host.getAttribute(name));
  if (second) misuse(`The tag takes ${first} or ${second}, not both.`);
  const priced = PRICE_ATTRIBUTES.find((name) => host.hasAttribute(name));
  if (priced)
    misuse(
      `The tag takes no ${priced}: the price comes from the Payment Link, or from your server.`,
    );
  if (window.origin === 'null' || location.protocol === 'file:')
    misuse(
      'The tag works only in a page that a web server sends, and not in a file that is opened directly.',
    );
  returnUrlOf(host);

  const key = host.getAttribute('publishable-key')?.trim() ?? '';
  // The script refuses a secret key before anything is sent.
  if (key) window.Tillframe?.(key, { url: GATEWAY_ORIGIN });
  const gateway: Gateway = { origin: GATEWAY_ORIGIN, key, locale, text: {} };
  const isSession = first === 'payment-link' || first === 'checkout-session';
  return isSession ? sessionSource(host, gateway) : intentSource(host, gateway, form);
}
