import {
  askServer,
  CARD_STYLE as style,
  connect,
  onSubmit,
  showMessage,
  showResult,
} from './page.ts';

const stripe = connect();
const { clientSecret } = await askServer('/create-payment-intent');
const elements = stripe.elements();

const number = elements.create('cardNumber', { style, showIcon: true });
number.on('change', ({ error }) => showMessage(error?.message)).mount('#card-number');
elements
  .create('cardExpiry', { style })
  .on('change', ({ error }) => showMessage(error?.message))
  .mount('#card-expiry');
elements
  .create('cardCvc', { style })
  .on('change', ({ error }) => showMessage(error?.message))
  .mount('#card-cvc');

onSubmit(async () => {
  const { error } = await stripe.confirmCardPayment(clientSecret, {
    payment_method: { card: number },
  });
  if (!error) showResult(clientSecret);
  return error;
});
