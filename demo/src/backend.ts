import { Hono } from 'hono';
import { Stripe } from 'stripe';
import { currencyOf, PRODUCT } from './product.ts';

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

export function createBackend(stripe: Stripe) {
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
