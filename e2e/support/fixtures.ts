// Everything here runs the built product.
import { Stripe } from 'stripe';
import { test as base, expect } from 'tillframe/playwright';
import { createShop } from '../../demo/dist/shop.js';
import { cardFields, challengeDialog, contactFields, paymentForm } from './form.ts';
import { blankShop, startSite } from './sites.ts';

/** Runs in the page. It leaves `stripe`, `elements`, `element` and the `events` heard on `window`. */
function setUpElement({ key, clientSecret, elementsOptions, options }) {
  window.stripe = window.Stripe(key);
  window.elements = stripe.elements({ clientSecret, ...elementsOptions });
  window.element = elements.create('payment', options);
  window.events = [];
  for (const name of ['loaderstart', 'ready', 'loaderror', 'change', 'focus', 'blur', 'escape']) {
    element.on(name, (event) => events.push({ name, ...event }));
  }
  window.confirmHere = (confirmParams) =>
    stripe.confirmPayment({ elements, confirmParams, redirect: 'if_required' });
}

/** Runs in the page. It mounts each element in a box named after its type, and leaves them in `made`. */
async function setUpGroup({ key, groupOptions, optionsByType }) {
  window.stripe = window.Stripe(key);
  window.elements = stripe.elements(groupOptions);
  window.events = [];
  window.made = {};
  const names = [
    'ready',
    'loaderror',
    'change',
    'focus',
    'blur',
    'carddetailschange',
    'savedpaymentmethodremove',
  ];
  const loading = Object.entries(optionsByType).map(([type, options]) => {
    const element = (made[type] = elements.create(type, options));
    for (const name of names) element.on(name, (event) => events.push({ name, ...event }));
    document.querySelector('#element').insertAdjacentHTML('beforeend', `<div id="${type}"></div>`);
    return new Promise((done) =>
      element.once('ready', done).once('loaderror', done).mount(`#${type}`),
    );
  });
  await Promise.all(loading);
}

/** Drives the blank shop as a merchant's own script would. */
function checkoutOn(page, shop, gateway, stripe) {
  const heard = (name) =>
    page.evaluate((name) => events.filter((event) => event.name === name), name);
  const checkout = {
    heard,
    lastChange: async () => (await heard('change')).at(-1),
    async create({ intent: params, elements: elementsOptions, options } = {}) {
      const intent = await checkout.newIntent(params);
      await checkout.reopen(intent, { elementsOptions, options });
      return intent;
    },
    async reopen(intent, settings = {}) {
      await page.goto(shop.url);
      const credentials = { key: gateway.publishableKey, clientSecret: intent.client_secret };
      await page.evaluate(setUpElement, { ...credentials, ...settings });
    },
    async mount() {
      await page.evaluate(
        () => new Promise((ready) => element.once('ready', ready).mount('#element')),
      );
    },
    /** `prepare` runs once the page has loaded. */
    async openGroup(optionsByType, groupOptions, prepare) {
      await page.goto(shop.url);
      await prepare?.();
      await page.evaluate(setUpGroup, { key: gateway.publishableKey, groupOptions, optionsByType });
    },
    lastChangeOf: async (type) =>
      (await heard('change')).findLast(({ elementType }) => elementType === type),
    newIntent: (params) =>
      stripe.paymentIntents.create({ amount: 2000, currency: 'eur', ...params }),
    async open(settings) {
      const intent = await checkout.create(settings);
      await checkout.mount();
      return intent;
    },
    confirm: (params) => page.evaluate((confirmParams) => confirmHere(confirmParams), params),
  };
  return checkout;
}

async function using(resource, use) {
  await use(resource);
  await resource.close();
}

export const test = base.extend({
  gateway: ({ tillframeAccount }, use) => use(tillframeAccount),
  stripe: ({ gateway }, use) => use(new Stripe(gateway.secretKey, gateway.clientOptions)),
  shopHeaders: [{}, { option: true }],
  shop: async ({ gateway, shopHeaders }, use) =>
    using(await startSite(blankShop(gateway.url, shopHeaders)), use),
  async demo({ gateway, stripe }, use) {
    let shop;
    const site = await startSite((request) => shop.fetch(request));
    const { secret } = await stripe.webhookEndpoints.create({
      url: `${site.url.replace('localhost', '127.0.0.1')}/webhook`,
      enabled_events: ['payment_intent.succeeded', 'payment_intent.payment_failed'],
    });
    shop = createShop({ ...gateway, gatewayUrl: gateway.url, webhookSecret: secret });
    await using(site, use);
  },
  sheet: ({ page }, use) => use(page.frameLocator('dialog iframe')),
  checkout: ({ page, shop, gateway, stripe }, use) => use(checkoutOn(page, shop, gateway, stripe)),
  form: ({ page }, use) => use(paymentForm(page)),
  card: ({ page }, use) => use(cardFields(page)),
  split: ({ page }, use) => use(cardFields(page, true)),
  contact: ({ page }, use) => use(contactFields(page)),
  challenge: ({ page }, use) => use(challengeDialog(page)),

  /** What the script and the frames have warned of. */
  warnings({ page }, use) {
    const warnings = [];
    page.on(
      'console',
      (message) =>
        message.type() === 'warning' &&
        /tillframe|stripe/i.test(message.text()) &&
        warnings.push(message.text()),
    );
    return use(warnings);
  },

  // An exception or a CSP violation in any frame fails the test.
  async page({ page }, use) {
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (/Content Security Policy|Trusted(Type|Script|HTML)/.test(message.text()))
        faults.push(message.text());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

/** The statuses of all charges, oldest first. */
export async function chargeStatuses(stripe) {
  return (await stripe.charges.list()).data.map(({ status }) => status).toReversed();
}
