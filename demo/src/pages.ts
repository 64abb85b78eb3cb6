import { html } from 'hono/html';
import { layout, priceIn, type Page } from './layout.ts';
import { methodHints } from './method-hints.ts';
import { PLAYGROUND_CONTROLS } from './playground-controls.ts';
import { PRODUCT } from './product.ts';

function paymentForm(
  fields: unknown,
  { heading = 'Payment', action = `Pay ${priceIn(PRODUCT.currency)}` } = {},
) {
  return html`<form id="payment-form" class="panel">
    <h1>${heading}</h1>
    ${fields}
    <button id="submit" class="button">${action}</button>
    <p id="payment-message" role="alert"></p>
  </form>`;
}

function box(id: string, label: string) {
  return html`<div class="field"><label for="${id}">${label}</label><div id="${id}" class="box"></div></div>`;
}

const PAYMENT_ELEMENT = html`<div id="payment-element"></div>`;

function everyMethodIn(currency: string): Page {
  return {
    path: '/methods',
    title: 'Every method',
    script: 'methods',
    currency,
    content: paymentForm(PAYMENT_ELEMENT, { action: `Pay ${priceIn(currency)}` }),
    aside: methodHints(currency),
  };
}

/** One page for each way to integrate. Each has its own script in `storefront/`. */
const STYLES: Page[] = [
  {
    path: '/',
    title: 'Payment Element',
    script: 'checkout',
    content: paymentForm(PAYMENT_ELEMENT),
  },
  everyMethodIn(PRODUCT.currency),
  {
    path: '/deferred',
    title: 'Deferred',
    script: 'deferred',
    content: paymentForm(
      html`<div id="email-element"></div><div id="address-element"></div><h2>Payment</h2>${PAYMENT_ELEMENT}`,
      { heading: 'Delivery' },
    ),
  },
  {
    path: '/card',
    title: 'Card',
    script: 'card',
    content: paymentForm(box('card-element', 'Card')),
  },
  {
    path: '/split',
    title: 'Split fields',
    script: 'split',
    content: paymentForm(
      html`${box('card-number', 'Card number')}
        <div class="row">${box('card-expiry', 'Expiration date')} ${box('card-cvc', 'Security code')}</div>`,
    ),
  },
  {
    path: '/save-card',
    title: 'Save a card',
    script: 'save-card',
    content: paymentForm(PAYMENT_ELEMENT, { heading: 'Your cards', action: 'Save for next time' }),
  },
  {
    path: '/react',
    title: 'React',
    script: 'react',
    content: html`<div id="root" class="panel"></div>`,
  },
  {
    path: '/playground',
    title: 'Playground',
    script: 'playground',
    content: paymentForm(PAYMENT_ELEMENT),
    aside: PLAYGROUND_CONTROLS,
  },
];

/** `selling.ts` serves these. */
const SCRIPTLESS = [
  { path: '/one-tag.html', title: 'One tag' },
  { path: '/hosted-checkout', title: 'Checkout' },
  { path: '/hosted-invoice', title: 'Invoice' },
];

const COMPLETE: Page = {
  path: '/complete',
  title: 'Your order',
  script: 'complete',
  content: html`<section id="result" class="panel result" aria-live="polite">
    <span class="mark" aria-hidden="true"></span>
    <h1 id="status">Checking your payment…</h1>
    <p id="detail"></p>
    <p id="order"></p>
    <button id="instructions" class="button" hidden>Show how to pay</button>
    <a class="button" href="/">Back to the checkout</a>
  </section>`,
};

export const PATHS = [...STYLES, COMPLETE].map(({ path }) => path);

export function renderPage(
  path: string,
  currency: string,
  gatewayUrl: string,
  publishableKey: string,
) {
  const page = [everyMethodIn(currency), ...STYLES].find((each) => each.path === path) ?? COMPLETE;
  return layout(
    page === COMPLETE ? { ...page, currency } : page,
    [...STYLES, ...SCRIPTLESS],
    gatewayUrl,
    publishableKey,
  );
}
