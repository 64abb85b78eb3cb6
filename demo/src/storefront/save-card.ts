import { onSubmit } from './form.ts';
import { openOrder, RETURN_URL, showLoadFailure } from './order.ts';
import { connect } from './page.ts';
import { mountPaymentElement, unlessShown } from './payment-element.ts';

async function start(): Promise<void> {
  const stripe = connect();
  const { clientSecret, customerSessionClientSecret } = await openOrder('/create-setup-intent');
  const elements = stripe.elements({ clientSecret, customerSessionClientSecret });
  mountPaymentElement(elements.create('payment', { business: { name: 'Demo Coffee Supply' } }));

  onSubmit(async () => {
    const { error } = await stripe.confirmSetup({
      elements,
      // Only with `always` is the card offered at the checkout.
      confirmParams: { return_url: RETURN_URL, payment_method_data: { allow_redisplay: 'always' } },
    });
    return unlessShown(error);
  });
}

start().catch(showLoadFailure);
