import type { Stripe } from '@stripe/stripe-js';

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export function connect(): Stripe {
  if (!window.Stripe) throw new Error('The script did not load. Is the gateway running?');
  return window.Stripe(document.body.dataset['publishableKey'] ?? '');
}
