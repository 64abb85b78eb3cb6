import { expect, test } from 'vitest';
import { installAndServe } from '../test-support/installation.ts';
import { startTestGateway } from '../test-support/gateway.ts';
import { errorOf, ORDER } from '../test-support/payments.ts';
import { openInvoice } from '../test-support/selling.ts';

const DECLINED = { payment_method: 'pm_card_chargeDeclined' };
const GOOD = { payment_method: 'pm_card_visa' };

async function failTimes(times, call) {
  for (let count = 0; count < times; count++)
    expect((await errorOf(call())).code).toBe('card_declined');
}

test("the merchant's failures do not use up the customer's tries", async () => {
  const { stripe, browser } = await startTestGateway();
  const { id, intentId, clientSecret: client_secret } = await openInvoice(stripe);
  await failTimes(21, () => stripe.invoices.pay(id, DECLINED));
  await browser.paymentIntents.confirm(intentId, { client_secret, ...GOOD });
  expect((await stripe.invoices.retrieve(id)).status).toBe('paid');
});

test('the page and the server each have their own count, which nothing resets', async () => {
  const { stripe, browser } = await installAndServe({ MAX_ATTEMPTS: '2' });
  for (const [kind, terms] of [
    ['paymentIntents', ORDER],
    ['setupIntents', {}],
  ]) {
    const { id, client_secret } = await stripe[kind].create(terms);
    for (const client of [browser, stripe]) {
      await failTimes(2, () => client[kind].confirm(id, { client_secret, ...DECLINED }));
      await stripe[kind].update(id, { description: 'Changed', ...GOOD });
      const refused = await errorOf(client[kind].confirm(id, { client_secret, ...GOOD }));
      expect(refused.code).toBe('too_many_attempts');
    }
  }
});
