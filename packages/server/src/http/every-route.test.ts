// Walks the table of routes, so that one added later is covered too.
import { expect, test } from 'vitest';
import { ROUTES } from '../routes.ts';
import { newAccount } from '../test-support/controls.ts';
import { storedRows } from '../test-support/databases.ts';
import { clientFor, startTestGateway, temporaryDirectory } from '../test-support/gateway.ts';
import { CONSENT, ORDER, pay } from '../test-support/payments.ts';
import { draftOf, openInvoice, openSession, taxAt } from '../test-support/selling.ts';

const MARK = { metadata: { owner: 'first-account' } };
const CARD = { number: '4242424242424242', exp_month: '12', exp_year: '44' };

/** One object of every kind, under the first segment of its path. */
async function fillAccount(stripe) {
  const customer = await stripe.customers.create({ ...MARK, source: 'tok_visa' });
  const paid = await pay(stripe, 'pm_card_bypassPending', MARK);
  const setup = await stripe.setupIntents.create({
    ...MARK,
    customer: customer.id,
    payment_method: 'pm_card_visa',
    confirm: true,
  });
  await pay(stripe, 'pm_card_createDispute');
  await pay(stripe, 'pm_card_createIssuerFraudRecord');
  const newest = async (resource) => (await resource.list()).data[0].id;
  const price = await stripe.prices.create({
    ...MARK,
    currency: 'eur',
    unit_amount: 900,
    product_data: { name: 'Mug' },
  });
  const line_items = [{ price: price.id, quantity: 1 }];
  await openInvoice(stripe);
  const draft = await draftOf(stripe, [900], { ...MARK, customer: customer.id });
  return {
    coupons: (await stripe.coupons.create({ ...MARK, percent_off: 10 })).id,
    invoice_payments: await newest(stripe.invoicePayments),
    invoiceitems: await newest(stripe.invoiceItems),
    invoices: draft.id,
    lines: draft.lines.data[0].id,
    payment_links: (await stripe.paymentLinks.create({ ...MARK, line_items })).id,
    prices: price.id,
    products: price.product,
    sessions: (await openSession(stripe, MARK)).id,
    tax_rates: (await taxAt(stripe, 10)).id,
    balance_transactions: await newest(stripe.balanceTransactions),
    charges: (await stripe.charges.list({ payment_intent: paid.id })).data[0].id,
    confirmation_tokens: (
      await stripe.testHelpers.confirmationTokens.create({ payment_method: 'pm_card_visa' })
    ).id,
    customers: customer.id,
    disputes: await newest(stripe.disputes),
    early_fraud_warnings: await newest(stripe.radar.earlyFraudWarnings),
    events: await newest(stripe.events),
    mandates: (
      await stripe.setupIntents.create({
        ...CONSENT,
        payment_method: 'pm_sepaDebit_success_de',
        confirm: true,
      })
    ).mandate,
    payment_intents: (await pay(stripe, 'pm_card_visa', { ...MARK, capture_method: 'manual' })).id,
    payment_methods: setup.payment_method,
    payouts: (await stripe.payouts.create({ ...MARK, amount: 100, currency: 'eur' })).id,
    refunds: (await stripe.refunds.create({ ...MARK, payment_intent: paid.id, amount: 100 })).id,
    setup_intents: setup.id,
    sources: customer.default_source,
    tokens: (await stripe.tokens.create({ card: CARD })).id,
    webhook_endpoints: (
      await stripe.webhookEndpoints.create({
        url: 'http://127.0.0.1:1/',
        enabled_events: ['payout.paid'],
      })
    ).id,
  };
}

async function startTwoAccounts() {
  const data = temporaryDirectory();
  const gateway = await startTestGateway({ data });
  const other = await newAccount(gateway);
  const ids = await fillAccount(gateway.stripe);
  const firstAccountsRows = async () =>
    Object.entries(await storedRows(data))
      .filter(([name]) => !['idempotency_keys', 'requests'].includes(name))
      .flatMap(([, rows]) => rows.filter((row) => row.account_id === 'acct_default'))
      .map((row) => JSON.stringify(row))
      .toSorted();

  function pathOf(route) {
    return route.path.replace(
      /(\w+)\/:\w+/g,
      (_match, kind) => `${kind}/${ids[kind] ?? expect.fail(`No object is made for ${kind}.`)}`,
    );
  }
  const call = (key, method, path, form = '') =>
    gateway.send(
      method,
      method === 'POST' ? path : `${path}?${form}`,
      method === 'POST' ? form : undefined,
      { Authorization: `Bearer ${key}` },
    );
  const expectNothingOf = ({ body }, sent) => {
    const secrets = [...Object.values(ids).filter((id) => !sent.includes(id)), MARK.metadata.owner];
    expect(
      secrets.filter((secret) => JSON.stringify(body).includes(secret)),
      sent,
    ).toEqual([]);
  };
  return { ...gateway, other, ids, firstAccountsRows, pathOf, call, expectNothingOf };
}

test('another account’s secret key finds nothing, and changes nothing', async () => {
  const { other, url, secretKey, ids, firstAccountsRows, pathOf, call, expectNothingOf } =
    await startTwoAccounts();
  const stranger = clientFor(url, other.secret_key);
  const { id: ownCustomer } = await stranger.customers.create();
  const before = await firstAccountsRows();
  const required = {
    attach: `customer=${ownCustomer}`,
    sources: 'source=tok_visa',
    add_lines: 'lines[0][amount]=1',
    update_lines: `lines[0][id]=${ids.lines}`,
    remove_lines: `lines[0][id]=${ids.lines}&lines[0][behavior]=delete`,
    payment_method: 'payment_method_data[type]=ideal',
  };
  const features = {
    payment_method_redisplay: 'enabled',
    payment_method_remove: 'enabled',
    payment_method_allow_redisplay_filters: ['unspecified'],
  };
  const components = { payment_element: { enabled: true, features } };
  const ownSession = await stranger.customerSessions.create({ customer: ownCustomer, components });

  for (const route of ROUTES) {
    const path = pathOf(route);
    const needs = path.includes('/elements/payment_methods/')
      ? `customer_session_client_secret=${ownSession.client_secret}`
      : required[path.split('/').at(-1)];
    const form = route.method === 'POST' ? needs : undefined;
    const answer = await call(other.secret_key, route.method, path, form);
    expectNothingOf(answer, path);
    if (!route.path.includes(':id')) continue;
    expect([route.method, path, answer.status]).toEqual([route.method, path, 404]);
    // The same request finds its object with the owner's key, so the 404 is the account's doing.
    if (route.method === 'GET')
      expect([path, (await call(secretKey, 'GET', path)).status]).toEqual([path, 200]);
  }
  expect((await call(other.secret_key, 'GET', '/v1/balance')).body.pending).toMatchObject([
    { amount: 0 },
  ]);

  const order = new URLSearchParams(ORDER).toString();
  for (const [method, path, form] of [
    ['POST', '/v1/payment_intents', `${order}&customer=${ids.customers}`],
    ['POST', '/v1/payment_intents', `${order}&payment_method=${ids.payment_methods}`],
    [
      'POST',
      '/v1/payment_intents',
      `${order}&confirm=true&confirmation_token=${ids.confirmation_tokens}`,
    ],
    [
      'POST',
      '/v1/customer_sessions',
      `customer=${ids.customers}&components[payment_element][enabled]=true`,
    ],
    [
      'POST',
      '/v1/payment_intents',
      `${order}&confirm=true&payment_method=pm_sepaDebit_success_de&mandate=${ids.mandates}`,
    ],
    ['POST', '/v1/setup_intents', `customer=${ids.customers}`],
    ['POST', '/v1/charges', `${order}&source=${ids.tokens}`],
    ['POST', '/v1/charges', `${order}&customer=${ownCustomer}&source=${ids.sources}`],
    ['POST', '/v1/customers', `payment_method=${ids.payment_methods}`],
    ['POST', `/v1/customers/${ownCustomer}`, `default_source=${ids.sources}`],
    ['POST', '/v1/payment_methods', `type=card&card[token]=${ids.tokens}`],
    ['POST', '/v1/confirmation_tokens', `payment_method=${ids.payment_methods}`],
    ['POST', '/v1/prices', `currency=eur&unit_amount=1&product=${ids.products}`],
    ['POST', '/v1/payment_links', `line_items[0][price]=${ids.prices}&line_items[0][quantity]=1`],
    ['POST', '/v1/invoices', `customer=${ids.customers}`],
    ['POST', '/v1/invoices', `customer=${ownCustomer}&discounts[0][coupon]=${ids.coupons}`],
    ['POST', '/v1/invoices', `customer=${ownCustomer}&default_tax_rates[0]=${ids.tax_rates}`],
    ['POST', '/v1/invoiceitems', `customer=${ownCustomer}&amount=1&invoice=${ids.invoices}`],
    ['POST', '/v1/invoices/create_preview', `customer=${ids.customers}`],
    ['POST', '/v1/refunds', `charge=${ids.charges}`],
    ['POST', '/v1/refunds', `payment_intent=${ids.payment_intents}`],
    ['GET', '/v1/setup_attempts', `setup_intent=${ids.setup_intents}`],
    ['GET', '/v1/charges', `starting_after=${ids.charges}`],
  ]) {
    const answer = await call(other.secret_key, method, path, form);
    expect([form, answer.body.error?.code]).toEqual([form, 'resource_missing']);
    expectNothingOf(answer, form);
  }
  expect(await firstAccountsRows()).toEqual(before);
});

test('a publishable key with no client secret gets nothing, and changes nothing', async () => {
  const { publishableKey, firstAccountsRows, pathOf, call, expectNothingOf } =
    await startTwoAccounts();
  const before = await firstAccountsRows();
  const reachable = [];
  for (const route of ROUTES) {
    const path = pathOf(route);
    const answer = await call(publishableKey, route.method, path);
    expect([path, answer.status]).toEqual([path, expect.toBeOneOf([400, 401])]);
    expectNothingOf(answer, path);
    if (answer.status !== 401) reachable.push(`${route.method} ${route.path}`);
  }
  expect(reachable).toEqual([
    'GET /v1/payment_intents/:id',
    'POST /v1/payment_intents/:id/confirm',
    'POST /v1/payment_intents/:id/verify_microdeposits',
    'POST /v1/payment_methods',
    'GET /v1/setup_intents/:id',
    'POST /v1/setup_intents/:id/confirm',
    'POST /v1/setup_intents/:id/verify_microdeposits',
    'POST /v1/confirmation_tokens',
    'POST /v1/elements/payment_methods/:id/detach',
    'POST /v1/tokens',
    'GET /v1/elements/sessions',
    'POST /v1/elements/card_ranges',
    'GET /v1/elements/method_forms',
    'POST /v1/elements/payment_intents/:id/payment_method',
    'POST /v1/elements/setup_intents/:id/payment_method',
  ]);
  expect(await firstAccountsRows()).toEqual(before);
});

test('a client secret is of no use with another account’s publishable key', async () => {
  const { other, stripe, ids, call } = await startTwoAccounts();
  for (const [kind, resource] of Object.entries({
    payment_intents: stripe.paymentIntents,
    setup_intents: stripe.setupIntents,
  })) {
    const form = `client_secret=${(await resource.retrieve(ids[kind])).client_secret}`;
    expect(
      (await call(other.publishable_key, 'GET', `/v1/${kind}/${ids[kind]}`, form)).status,
    ).toBe(404);
    expect(
      (await call(other.publishable_key, 'POST', `/v1/${kind}/${ids[kind]}/confirm`, form)).status,
    ).toBe(404);
  }
});

test('an idempotency key belongs to one account', async () => {
  const { other, url, stripe } = await startTwoAccounts();
  const create = (client) => client.customers.create({}, { idempotencyKey: 'shared' });
  expect((await create(clientFor(url, other.secret_key))).id).not.toBe((await create(stripe)).id);
});
