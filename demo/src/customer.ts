import type { Stripe } from 'stripe';

/** The demo has no sign-in, so every visitor is this shopper. Your shop must use the one who is signed in. */
export const SHOPPER_EMAIL = 'shopper@example.com';

/** The id of the shopper's one Customer, which holds the saved cards. */
export async function currentCustomer(stripe: Stripe): Promise<string> {
  const email = SHOPPER_EMAIL;
  const oldest = (await stripe.customers.list({ email, limit: 100 })).data.at(-1);
  if (oldest) return oldest.id;
  // With the key, two first visits at once make one Customer.
  return (await stripe.customers.create({ email }, { idempotencyKey: `customer-${email}` })).id;
}

/** With this secret, the Payment Element offers the customer's saved cards, and a box to save a new one. */
export async function customerSessionSecret(
  stripe: Stripe,
  customer: string,
  { hasSaveBox = true } = {},
): Promise<string> {
  const features = {
    payment_method_redisplay: 'enabled',
    payment_method_remove: 'enabled',
    ...(hasSaveBox &&
      ({ payment_method_save: 'enabled', payment_method_save_usage: 'on_session' } as const)),
  } as const;
  const session = await stripe.customerSessions.create({
    customer,
    components: { payment_element: { enabled: true, features } },
  });
  return session.client_secret;
}
