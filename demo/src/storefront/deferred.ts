// The form comes first. The server creates the intent, and confirms it, only when the shopper pays.
import { PRODUCT } from '../product.ts';
import { askServer, connect, onSubmit, RETURN_URL, showResult, unlessShown } from './page.ts';

const stripe = connect();
const elements = stripe.elements({
  mode: 'payment',
  amount: PRODUCT.amount,
  currency: PRODUCT.currency,
});
elements.create('linkAuthentication').mount('#email-element');
elements.create('address', { mode: 'shipping' }).mount('#address-element');
elements.create('payment').mount('#payment-element');

onSubmit(async () => {
  const submitted = await elements.submit();
  if (submitted.error) return unlessShown(submitted.error);
  const token = await stripe.createConfirmationToken({
    elements,
    params: { return_url: RETURN_URL },
  });
  if (token.error) return token.error;

  const { clientSecret } = await askServer('/create-and-confirm', {
    confirmationToken: token.confirmationToken.id,
  });
  const { error } = await stripe.handleNextAction({ clientSecret });
  if (!error) showResult(clientSecret);
  return error;
});
