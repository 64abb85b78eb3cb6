import { expect, test } from 'vitest';
import { MINUTE } from '../durations.ts';
import { holdingAuthorizations } from '../test-support/acquirers.ts';
import { startTestGateway } from '../test-support/gateway.ts';
import { errorOf, pay } from '../test-support/payments.ts';

test('the attempt is committed before the acquirer hears of it, and locks the intent', async () => {
  const held = holdingAuthorizations();
  const { stripe } = await startTestGateway(held);
  const paying = pay(stripe, 'pm_card_visa');
  await held.arrived;
  const [{ id, status }] = (await stripe.paymentIntents.list()).data;
  expect(status).toBe('processing');
  for (const change of [
    () => stripe.paymentIntents.cancel(id),
    () => stripe.paymentIntents.update(id, { amount: 50 }),
    () => stripe.paymentIntents.confirm(id, { payment_method: 'pm_card_visa' }),
  ]) {
    expect((await errorOf(change())).code).toBe('payment_intent_unexpected_state');
  }
  held.release();
  expect(await paying).toMatchObject({ status: 'succeeded', amount_received: 2000 });
});

test('a timeout is not a decline: a job asks, and does not charge again', async () => {
  let authorizations = 0;
  const { stripe, advance } = await startTestGateway({
    acquirerTimeoutMs: 50,
    wrapAcquirer: (sandbox) => ({
      ...sandbox,
      async authorize(request) {
        authorizations++;
        await sandbox.authorize(request);
        return new Promise(() => {});
      },
    }),
  });
  const { id, status } = await pay(stripe, 'pm_card_visa');
  expect(status).toBe('processing');
  await advance(MINUTE);
  expect((await stripe.paymentIntents.retrieve(id)).status).toBe('succeeded');
  expect(authorizations).toBe(1);
});
