// What all pages of the shop share. None of it is particular to Tillframe.
import type { Stripe } from '@stripe/stripe-js';
import { formatPrice } from '../product.ts';

const TIMEOUT_MS = 45_000;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 4000;

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export function connect(): Stripe {
  if (!window.Stripe) throw new Error('The script did not load. Is the gateway running?');
  return window.Stripe(document.body.dataset['publishableKey'] ?? '');
}

/** Calls the shop's backend: a POST if there is a body. It throws unless the answer is a success. */
export async function askServer<Answer>(path: string, body?: object): Promise<Answer> {
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return response.json();
}

/** Leaves the same text alone, lest a screen reader read it again. */
export function setText(element: Element, text = ''): void {
  if (element.textContent !== text) element.textContent = text;
}

export function showPrice(price: { amount: number; currency: string }): void {
  for (const place of document.querySelectorAll('[data-price]')) setText(place, formatPrice(price));
}

/** Repeats `step`, less and less often, until it resolves to true. */
export async function pollUntil(step: () => Promise<boolean>): Promise<void> {
  for (let pause = FIRST_PAUSE_MS; !(await step()); pause = Math.min(pause * 1.5, LONGEST_PAUSE_MS))
    await new Promise((resolve) => setTimeout(resolve, pause));
}

// The address holds the order, so loading it again is always safe.
byId('retry').addEventListener('click', () => location.reload());
// Back can restore a page just as it was left, and the order may have been paid since.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
