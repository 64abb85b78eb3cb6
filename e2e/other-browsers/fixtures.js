// Each scenario gets a gateway, a shop and a browser of its own.
import { Stripe } from 'stripe';
import { onTestFinished, test } from 'vitest';
import { createShop } from '../../demo/dist/shop.js';
import { startGateway } from '../../dist/server/index.js';
import { startSite } from '../support/sites.ts';
import { startFirefox } from './firefox.js';
import { shopperIn } from './shopper.js';
import { startWebKit } from './webkit.js';

const BROWSERS = { Firefox: startFirefox, WebKit: startWebKit };

function closedAfterwards(resource) {
  onTestFinished(() => resource.close());
  return resource;
}

/** A proxy that forwards nothing, for the background traffic that no setting turns off. */
async function deadEnd() {
  const refuse = () => new Response(null, { status: 403 });
  return new URL(closedAfterwards(await startSite(refuse, '127.0.0.1')).url);
}

/** Declares one test for each browser. */
export function scenario(title, steps) {
  for (const [name, start] of Object.entries(BROWSERS)) {
    test(`${name}: ${title}`, async ({ annotate }) => {
      const gateway = closedAfterwards(await startGateway({ port: 0 }));
      const demo = createShop({ ...gateway, gatewayUrl: gateway.url });
      const shop = closedAfterwards(await startSite(demo.fetch));
      const browser = await start(await deadEnd());
      await annotate(browser.version);
      const { secretKey, host, port } = gateway;
      const stripe = new Stripe(secretKey, { host, port, protocol: 'http' });
      await steps({ shopper: shopperIn(browser, shop.url), stripe });
    });
  }
}
