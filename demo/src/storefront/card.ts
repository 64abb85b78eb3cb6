import { askServer, CARD_STYLE, connect, onSubmit, showMessage, showResult } from './page.ts';

const stripe = connect();
const { clientSecret } = await askServer('/create-payment-intent');
const card = stripe.elements().create('card', { style: CARD_STYLE });
card.mount('#card-element');
card.on('change', ({ error }) => showMessage(error?.message));

onSubmit(async () => {
  const { error } = await stripe.confirmCardPayment(clientSecret, { payment_method: { card } });
  if (!error) showResult(clientSecret);
  return error;
});
