// The test that a user would write: a card, 3D Secure, the return page and the webhook.
import { expect, test as base } from 'tillframe/playwright';
import { startApp } from '../fixture/user-project/stripe-app.mjs';

const RUNS = Number(process.env.RUNS ?? 200);

const test = base.extend({
  async app({ tillframeAccount: tillframe }, use) {
    const app = await startApp(tillframe);
    await tillframe.forwardWebhooks(`${app.url}/webhook`);
    await use(app);
    app.close();
  },
});

for (let run = 1; run <= RUNS; run++) {
  test(`3D Secure checkout ${run}`, async ({ page, app, tillframe }) => {
    await page.goto(app.url);
    await tillframe.fillCard('challenge');
    await page.getByRole('button', { name: 'Pay' }).click();
    await tillframe.completeChallenge();
    await page.waitForURL(/redirect_status=succeeded/);
    const event = await tillframe.waitForEvent('payment_intent.succeeded');
    expect(page.url()).toContain(event.data.object.id);
  });
}
