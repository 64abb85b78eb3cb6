import type { Stripe } from 'stripe';

/** The demo has no sign-in, so every visitor is this shopper. Your shop must use the one who is signed in. */
export const SHOPPER_EMAIL = 'shopper@example.com';

const SAVED_CARDS = {
  payment_element: {
    enabled: true,
    features: {
      payment_method_redisplay: 'enabled',
      payment_method_save: 'enabled',
      payment_method_save_usage: 'on_session',
      payment_method_remove: 'enabled',
    },
  },
} satisfies Stripe.CustomerSessionCreateParams.Components;

/** The id of the shopper's one Customer, which holds the saved cards. */
export async function currentCustomer(stripe: Stripe): Promise<string> {
  const email = SHOPPER_EMAIL;
  const oldest = (await stripe.customers.list({ email, limit: 100 })).data.at(-1);
  if (oldest) return oldest.id;
  // With the key, two first visits at once make one Customer.
  return (await stripe.customers.create({ email }, { idempotencyKey: `customer-${email}` })).id;
}

/** With this secret, the Payment Element offers the customer's saved cards. */
export async function customerSessionSecret(stripe: Stripe, customer: string): Promise<string> {
  const session = await stripe.customerSessions.create({ customer, components: SAVED_CARDS });
  return session.client_secret;
}
