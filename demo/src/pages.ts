import { html } from 'hono/html';

export const PRODUCT = { name: 'Stoneware pour-over set', amount: 4200, currency: 'eur' };

const PRICE = new Intl.NumberFormat('en', { style: 'currency', currency: PRODUCT.currency }).format(
  PRODUCT.amount / 100,
);

const TEST_CARDS = [
  ['4242 4242 4242 4242', 'Succeeds'],
  ['4000 0000 0000 3220', '3D Secure'],
  ['4000 0000 0000 9995', 'Declined'],
];

const ORDER = html`<section class="order" aria-label="Your order">
  <a class="shop-name" href="/">Demo Coffee Supply</a>
  <div class="product">
    <svg viewBox="0 0 64 64" aria-hidden="true">
      <path d="M17 13h30l-9 17H26zM21 30h22M22 35h20v9a8 8 0 0 1-8 8h-4a8 8 0 0 1-8-8zM42 38h2a4.5 4.5 0 0 1 0 9h-2.5M27 13l3 17M37 13l-3 17" />
    </svg>
    <div>
      <p>${PRODUCT.name}</p>
      <p class="price">${PRICE}</p>
    </div>
  </div>
</section>`;

const HINTS = html`<aside class="hints">
  <h2>Test cards</h2>
  <dl>${TEST_CARDS.map(([number, outcome]) => html`<div><dt>${outcome}</dt><dd>${number}</dd></div>`)}</dl>
  <p>Use any future date, security code and postal code.</p>
</aside>`;

function page(title: string, script: string, content: unknown) {
  return (gatewayUrl: string, publishableKey: string) => html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · Demo Coffee Supply</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="/shop.css" />
        <script src="${gatewayUrl}/v3/"></script>
        <script type="module" src="${script}"></script>
      </head>
      <body data-publishable-key="${publishableKey}">
        <main>${ORDER} ${content} ${HINTS}</main>
      </body>
    </html>`;
}

export const checkoutPage = page(
  'Checkout',
  '/checkout.js',
  html`<form id="payment-form" class="panel">
    <h1>Payment</h1>
    <div id="payment-element"></div>
    <button id="submit" class="button">Pay ${PRICE}</button>
    <p id="payment-message" role="alert"></p>
  </form>`,
);

export const completePage = page(
  'Your order',
  '/complete.js',
  html`<section id="result" class="panel result" aria-live="polite">
    <span class="mark" aria-hidden="true"></span>
    <h1 id="status">Checking your payment…</h1>
    <p id="detail"></p>
    <a class="button" href="/">Back to the checkout</a>
  </section>`,
);
