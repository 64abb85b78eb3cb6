// The shop's backend. Nothing in it is particular to Tillframe but the host that it gives the client.
import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { Stripe } from 'stripe';
import { checkoutPage, completePage, PRODUCT } from './pages.ts';
import styles from './storefront/shop.css?raw';

export interface ShopConfig {
  gatewayUrl: string;
  secretKey: string;
  publishableKey: string;
}

export function createShop({ gatewayUrl, secretKey, publishableKey }: ShopConfig) {
  const { hostname, port } = new URL(gatewayUrl);
  const stripe = new Stripe(secretKey, { host: hostname, port, protocol: 'http' });
  const policy = `default-src 'self' ${gatewayUrl}; img-src data:`;

  return new Hono()
    .use(async (c, next) => {
      c.header('Content-Security-Policy', policy);
      await next();
    })
    .get('/', (c) => c.html(checkoutPage(gatewayUrl, publishableKey)))
    .get('/complete', (c) => c.html(completePage(gatewayUrl, publishableKey)))
    .get('/shop.css', (c) => c.body(styles, 200, { 'Content-Type': 'text/css' }))
    .get('/:script{[\\w-]+\\.js}', async (c) => {
      const source = await readFile(
        `${import.meta.dirname}/public/${c.req.param('script')}`,
        'utf8',
      ).catch(() => '');
      return source ? c.body(source, 200, { 'Content-Type': 'text/javascript' }) : c.notFound();
    })
    .post('/create-payment-intent', async (c) => {
      // The price comes from here, never from the page.
      const intent = await stripe.paymentIntents.create({
        amount: PRODUCT.amount,
        currency: PRODUCT.currency,
        description: PRODUCT.name,
        automatic_payment_methods: { enabled: true },
      });
      return c.json({ clientSecret: intent.client_secret });
    });
}
