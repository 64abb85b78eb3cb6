import { expect } from 'vitest';
import { MINUTE } from '../durations.ts';
import { test } from '../test-support/gateway.ts';
import { errorOf, ORDER } from '../test-support/payments.ts';

async function saveCard(stripe, customer, name, allow_redisplay) {
  const { id } = await stripe.paymentMethods.attach(`pm_card_${name}`, { customer });
  return (
    await stripe.paymentMethods.update(id, { allow_redisplay, metadata: { note: 'private' } })
  ).id;
}

async function startSession({ stripe, browser }, features) {
  const { id: customer } = await stripe.customers.create();
  const [shown, hidden] = [
    await saveCard(stripe, customer, 'visa', 'always'),
    await saveCard(stripe, customer, 'amex', 'limited'),
  ];
  const session = await stripe.customerSessions.create({
    customer,
    components: { payment_element: { enabled: true, features } },
  });
  const credential = { customer_session_client_secret: session.client_secret };
  return {
    customer,
    shown,
    hidden,
    load: ({ client_secret }) =>
      browser.rawRequest(
        'GET',
        `/v1/elements/sessions?${new URLSearchParams({ ...credential, client_secret })}`,
      ),
    remove: (id) =>
      browser.rawRequest('POST', `/v1/elements/payment_methods/${id}/detach`, credential),
    tokenize: (payment_method) =>
      browser.rawRequest('POST', '/v1/confirmation_tokens', { ...credential, payment_method }),
  };
}

test('a page reaches only the cards that its session shows, for 30 minutes', async ({
  gateway,
  stripe,
}) => {
  const { customer, shown, hidden, load, remove, tokenize } = await startSession(gateway, {
    payment_method_redisplay: 'enabled',
    payment_method_remove: 'enabled',
  });
  const intent = await stripe.paymentIntents.create({ ...ORDER, customer });
  const session = await load(intent);
  expect(session.customer).toMatchObject({
    savedMethods: [{ id: shown }],
    canRemove: true,
    saveUsage: null,
  });
  expect(JSON.stringify(session)).not.toMatch(/private|fingerprint/);
  for (const reach of [remove, tokenize])
    expect((await errorOf(reach(hidden))).code).toBe('resource_missing');
  expect((await tokenize(shown)).payment_method_preview.card.last4).toBe('4242');
  expect((await remove(shown)).customer).toBeNull();

  expect((await errorOf(load(await stripe.paymentIntents.create(ORDER)))).message).toMatch(
    /same customer/,
  );
  await gateway.advance(30 * MINUTE);
  expect((await errorOf(load(intent))).message).toMatch(/has expired/);
});

test('every feature is off unless it is asked for', async ({ gateway, stripe }) => {
  const { customer, shown, load, remove } = await startSession(gateway, {});
  expect((await load(await stripe.setupIntents.create({ customer }))).customer).toEqual({
    savedMethods: [],
    canRemove: false,
    saveUsage: null,
  });
  expect((await errorOf(remove(shown))).message).toMatch(/payment_method_remove/);
  const withNoSession = gateway.browser.rawRequest('POST', '/v1/confirmation_tokens', {
    payment_method: shown,
  });
  expect((await errorOf(withNoSession)).param).toBe('customer_session_client_secret');
});
