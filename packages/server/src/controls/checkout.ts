// Plays the shopper of a Checkout Session.
import type { CheckoutSession } from '@tillframe/protocol/objects/checkout-session';
import type * as z from 'zod/mini';
import { confirmSession } from '../checkout/pay.ts';
import { shopperParams } from '../checkout/shopper.ts';
import { checkoutSessions } from '../checkout/table.ts';
import type { Call } from '../http/route.ts';
import { NO_ADDRESS } from '../params/contact.ts';
import { hash, id } from '../params/types.ts';

export const completeCheckoutParams = hash({ ...shopperParams.shape, payment_method: id });

function madeUpRecipient(country = 'US') {
  return {
    name: 'Test Shopper',
    phone: null,
    address: { ...NO_ADDRESS, line1: '1 Test Street', country },
  };
}

export async function completeCheckout(
  call: Call<z.infer<typeof completeCheckoutParams>>,
): Promise<CheckoutSession> {
  const { scope } = call;
  const { object: session, internal } = await checkoutSessions.get(scope, call.id);
  const params = {
    billing: madeUpRecipient(),
    email: 'shopper@example.com',
    payment_method: 'pm_card_visa',
    shipping: madeUpRecipient(session.shipping_address_collection?.allowed_countries[0]),
    ...call.params,
    return_url: session.url ?? undefined,
    revision: internal.revision,
  };
  // As a page, whose confirm is the shopper's consent to a debit.
  await confirmSession({ ...call, audience: 'publishable', params });
  await scope.runJobsOf(scope.account.id);
  return (await checkoutSessions.get(scope, call.id)).object;
}
