// The shop's backend with the official client as it comes, and no gateway on any port.
import { randomUUID } from 'node:crypto';
import { setupServer } from 'msw/node';
import { Stripe } from 'stripe';
import { setupTillframe } from 'tillframe/msw';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { createBackend } from './backend.ts';
import { intentOfOrder } from './database.ts';
import { createOrders } from './orders.ts';
import { PRODUCT } from './product.ts';

const tillframe = setupTillframe();
const server = setupServer(...tillframe.handlers);
beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
afterEach(() => tillframe.reset());
afterAll(async () => {
  await tillframe.close();
  server.close();
});

const stripe = new Stripe('sk_test_shop');
const backend = createBackend(stripe);

async function post(path, params = {}) {
  return (await backend.request(path, { method: 'POST', body: JSON.stringify(params) })).json();
}

async function newOrder(params) {
  return (await post('/create-payment-intent', params)).clientSecret.split('_secret_')[0];
}

const statusIn = async (orders, id) =>
  (await (await orders.request(`/orders/${id}`)).json()).status;

test('the price comes from the server', async () => {
  const intent = await stripe.paymentIntents.retrieve(await newOrder({ amount: 1 }));
  expect(intent).toMatchObject({ amount: PRODUCT.amount, currency: PRODUCT.currency });
});

test('a confirmation token that is sent twice pays once, though an answer is lost', async () => {
  const { id: confirmationToken } = await stripe.testHelpers.confirmationTokens.create({
    payment_method: 'pm_card_visa',
  });
  await tillframe.injectFault({ target: 'api', kind: 'lose_answer', on: '/payment_intents' });
  const first = await post('/create-and-confirm', { confirmationToken });
  expect(await post('/create-and-confirm', { confirmationToken })).toEqual(first);
  expect((await stripe.charges.list()).data).toMatchObject([{ status: 'succeeded' }]);
});

test('an order has one intent, though it is asked for twice at once and after a restart', async () => {
  const order = randomUUID();
  const [id, other] = await Promise.all([newOrder({ order }), newOrder({ order })]);
  expect(other).toBe(id);
  await stripe.paymentIntents.confirm(id, { payment_method: 'pm_card_visa' });
  intentOfOrder.clear();
  expect(await post('/create-payment-intent', { order })).toMatchObject({ status: 'succeeded' });
  expect((await stripe.paymentIntents.list()).data).toHaveLength(1);
});

test('two presses of Pay at once, each with its own token, pay an order once', async () => {
  const order = randomUUID();
  async function press() {
    const { id: confirmationToken } = await stripe.testHelpers.confirmationTokens.create({
      payment_method: 'pm_card_visa',
    });
    return post('/create-and-confirm', { order, confirmationToken });
  }
  await Promise.all([press(), press()]);
  expect(await press()).toMatchObject({ status: 'succeeded' });
  expect((await stripe.charges.list()).data).toHaveLength(1);
});

test.for(['{', 'null', '{"order": 7}', '{"order": null}', '{"order": "a b"}'])(
  'the body %s is refused, and makes no intent',
  async (body) => {
    const { status } = await backend.request('/create-payment-intent', { method: 'POST', body });
    expect([status, (await stripe.paymentIntents.list()).data]).toEqual([400, []]);
  },
);

test('a page cannot have an unpaid order marked as paid', async () => {
  const paymentIntent = await newOrder();
  expect(await post('/check-payment', { paymentIntent, status: 'succeeded' })).toEqual({
    status: 'open',
  });
});

test('every visitor is one customer', async () => {
  await Promise.all([post('/create-setup-intent'), post('/create-payment-intent')]);
  await post('/create-setup-intent');
  expect((await stripe.customers.list()).data).toHaveLength(1);
});

test('only a signed event marks an order as paid', async () => {
  const orders = createOrders(tillframe.webhookSecret);
  const id = await newOrder();
  await stripe.paymentIntents.confirm(id, { payment_method: 'pm_card_threeDSecure2Required' });
  await tillframe.completeAction();
  const event = await tillframe.waitForEvent('payment_intent.succeeded');
  const deliver = ({ payload, headers }) =>
    orders.request('/webhook', { method: 'POST', body: payload, headers });

  expect((await deliver(tillframe.signEvent(event, 'whsec_forged'))).status).toBe(400);
  expect(await statusIn(orders, id)).toBe('open');
  await deliver(tillframe.signEvent(event));
  expect(await statusIn(orders, id)).toBe('paid');
});

test('a failure that arrives after the payment does not undo it', async () => {
  const orders = createOrders(tillframe.webhookSecret);
  await tillframe.forwardWebhooks((request) => orders.request('/webhook', request));
  await tillframe.holdWebhooks();
  const id = await newOrder();
  const confirm = (payment_method) => stripe.paymentIntents.confirm(id, { payment_method });
  await expect(confirm('pm_card_chargeDeclined')).rejects.toThrow('declined');
  await confirm('pm_card_visa');

  expect(await statusIn(orders, id)).toBe('open');
  await tillframe.releaseWebhooks('reversed');
  expect(await statusIn(orders, id)).toBe('paid');
});
