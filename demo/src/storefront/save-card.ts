import { askServer, connect, onSubmit, RETURN_URL, unlessShown } from './page.ts';

const stripe = connect();
// With the secret of a CustomerSession, the form lists the cards that are saved already.
const elements = stripe.elements(await askServer('/create-setup-intent'));
elements.create('payment', { business: { name: 'Demo Coffee Supply' } }).mount('#payment-element');

onSubmit(async () => {
  const confirmParams = {
    return_url: RETURN_URL,
    payment_method_data: { allow_redisplay: 'always' },
  } as const;
  return unlessShown((await stripe.confirmSetup({ elements, confirmParams })).error);
});
