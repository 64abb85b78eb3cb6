// The shop's backend. Nothing in it is particular to Tillframe but the host that it gives the client.
import { readFile } from 'node:fs/promises';
import { Hono } from 'hono';
import { Stripe } from 'stripe';
import { createOrders } from './orders.ts';
import { PATHS, renderPage } from './pages.ts';
import { currencyOf, PRODUCT } from './product.ts';
import controlStyles from './storefront/controls.css?raw';
import shopStyles from './storefront/shop.css?raw';

export interface ShopConfig {
  gatewayUrl: string;
  secretKey: string;
  publishableKey: string;
  webhookSecret: string;
}

// The price comes from here, never from the page.
const ORDER = { amount: PRODUCT.amount, currency: PRODUCT.currency, description: PRODUCT.name };

const USUAL_METHODS = ['card', 'ideal', 'sepa_debit'];

/** An intent offers those that fit its currency. */
const EVERY_METHOD = [
  ...USUAL_METHODS,
  'us_bank_account',
  'bacs_debit',
  'au_becs_debit',
  'bancontact',
  'eps',
  'p24',
  'giropay',
  'multibanco',
  'oxxo',
  'alipay',
  'wechat_pay',
  'crypto',
  'paper_check',
];

const SAVED_CARDS = {
  payment_element: {
    enabled: true,
    features: { payment_method_redisplay: 'enabled', payment_method_remove: 'enabled' },
  },
} satisfies Stripe.CustomerSessionCreateParams.Components;

function createBackend(stripe: Stripe) {
  /** The demo has no sign-in, so every visitor is this one customer. */
  async function currentCustomer(): Promise<string> {
    const email = 'shopper@example.com';
    const [known] = (await stripe.customers.list({ email })).data;
    return (known ?? (await stripe.customers.create({ email }))).id;
  }

  return (
    new Hono()
      .post('/create-payment-intent', async (c) => {
        const { currency, everyMethod } = await c.req.json<{
          currency?: string;
          everyMethod?: boolean;
        }>();
        const intent = await stripe.paymentIntents.create({
          ...ORDER,
          currency: currencyOf(currency),
          allowed_payment_method_types: everyMethod ? EVERY_METHOD : USUAL_METHODS,
        });
        return c.json({ clientSecret: intent.client_secret });
      })
      .post('/create-and-confirm', async (c) => {
        const { confirmationToken } = await c.req.json<{ confirmationToken: string }>();
        const intent = await stripe.paymentIntents.create(
          { ...ORDER, confirm: true, confirmation_token: confirmationToken },
          { idempotencyKey: confirmationToken },
        );
        return c.json({ clientSecret: intent.client_secret });
      })
      .post('/create-setup-intent', async (c) => {
        const customer = await currentCustomer();
        const intent = await stripe.setupIntents.create({
          customer,
          allowed_payment_method_types: ['card'],
        });
        const session = await stripe.customerSessions.create({ customer, components: SAVED_CARDS });
        return c.json({
          clientSecret: intent.client_secret,
          customerSessionClientSecret: session.client_secret,
        });
      })
      // The page reads a decline from the intent, in the shopper's language.
      .onError((error, c) => {
        if (error instanceof Stripe.errors.StripeCardError)
          return c.json({ clientSecret: error.payment_intent?.client_secret });
        throw error;
      })
  );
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
    .route('/', createOrders(webhookSecret));
  for (const path of PATHS)
    shop.get(path, (c) =>
      c.html(renderPage(path, currencyOf(c.req.query('currency')), gatewayUrl, publishableKey)),
    );
  return shop;
}
