// The shop's backend. Nothing in it is particular to Tillframe but the host that it gives the client.
import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { Stripe } from 'stripe';
import { createBackend } from './backend.ts';
import { createOrders } from './orders.ts';
import { PATHS, renderPage } from './pages.ts';
import { currencyOf } from './product.ts';
import { createSelling } from './selling.ts';
import controlStyles from './storefront/controls.css?raw';
import shopStyles from './storefront/shop.css?raw';

export interface ShopConfig {
  gatewayUrl: string;
  secretKey: string;
  publishableKey: string;
  webhookSecret: string;
}

export function createShop({ gatewayUrl, secretKey, publishableKey, webhookSecret }: ShopConfig) {
  const { hostname, port } = new URL(gatewayUrl);
  const stripe = new Stripe(secretKey, { host: hostname, port, protocol: 'http' });
  const policy = `default-src 'self' ${gatewayUrl}; img-src data:; require-trusted-types-for 'script'`;

  const shop = new Hono()
    .use(async (c, next) => {
      c.header('Content-Security-Policy', policy);
      await next();
    })
    .get('/shop.css', (c) =>
      c.body(shopStyles + controlStyles, 200, { 'Content-Type': 'text/css' }),
    )
    .get('/:script{[\\w-]+\\.js}', async (c) => {
      const source = await readFile(
        `${import.meta.dirname}/public/${c.req.param('script')}`,
        'utf8',
      ).catch(() => '');
      return source ? c.body(source, 200, { 'Content-Type': 'text/javascript' }) : c.notFound();
    })
    .route('/', createBackend(stripe))
    .route('/', createSelling(stripe, gatewayUrl))
    .route('/', createOrders(webhookSecret));
  for (const path of PATHS)
    shop.get(path, (c) =>
      c.html(renderPage(path, currencyOf(c.req.query('currency')), gatewayUrl, publishableKey)),
    );
  return shop;
}
