// What the pages of the shop share. None of it is particular to Tillframe.
import type { Stripe, StripeElementStyle, StripeError } from '@stripe/stripe-js';

export const RETURN_URL = `${location.origin}/complete`;

/** Tillframe reads `var(--x)` from the page, so the fields follow its light and dark colours. */
export const CARD_STYLE: StripeElementStyle = {
  base: {
    color: 'var(--text)',
    fontFamily: 'system-ui, sans-serif',
    fontSize: '16px',
    '::placeholder': { color: 'var(--muted)' },
  },
  invalid: { color: 'var(--bad)' },
};

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export function connect(): Stripe {
  if (!window.Stripe) throw new Error('The script did not load. Is the gateway running?');
  return window.Stripe(document.body.dataset['publishableKey'] ?? '');
}

export async function askServer(
  path: string,
  body = {},
): Promise<{ clientSecret: string; customerSessionClientSecret?: string }> {
  return (await fetch(path, { method: 'POST', body: JSON.stringify(body) })).json();
}

export function showMessage(message = ''): void {
  byId('payment-message').textContent = message;
}

export function showResult(clientSecret: string): void {
  location.assign(
    `${RETURN_URL}?${new URLSearchParams({ payment_intent_client_secret: clientSecret })}`,
  );
}

/** The Payment Element shows its own validation errors, beside their fields. */
export function unlessShown(error: StripeError | undefined): StripeError | undefined {
  return error?.type === 'validation_error' ? undefined : error;
}

/** `pay` resolves to the error to show, if there is one. */
export function onSubmit(pay: () => Promise<StripeError | undefined>): void {
  const button = byId('submit');
  async function run(): Promise<void> {
    button.ariaBusy = 'true';
    showMessage();
    showMessage((await pay().finally(() => (button.ariaBusy = null)))?.message);
  }
  byId('payment-form').addEventListener('submit', (event) => {
    event.preventDefault();
    if (!button.ariaBusy) void run();
  });
}
