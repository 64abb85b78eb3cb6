import { html } from 'hono/html';
import { layout, PRICE, type Page } from './layout.ts';
import { PLAYGROUND_CONTROLS } from './playground-controls.ts';

function paymentForm(fields: unknown, { heading = 'Payment', action = `Pay ${PRICE}` } = {}) {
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

/** One page for each way to integrate. Each has its own script in `storefront/`. */
const STYLES: Page[] = [
  {
    path: '/',
    title: 'Payment Element',
    script: 'checkout',
    content: paymentForm(PAYMENT_ELEMENT),
  },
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

const COMPLETE: Page = {
  path: '/complete',
  title: 'Your order',
  script: 'complete',
  content: html`<section id="result" class="panel result" aria-live="polite">
    <span class="mark" aria-hidden="true"></span>
    <h1 id="status">Checking your payment…</h1>
    <p id="detail"></p>
    <a class="button" href="/">Back to the checkout</a>
  </section>`,
};

export function renderPages(gatewayUrl: string, publishableKey: string) {
  return [...STYLES, COMPLETE].map((page) => ({
    path: page.path,
    markup: layout(page, STYLES, gatewayUrl, publishableKey),
  }));
}
