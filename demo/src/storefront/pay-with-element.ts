import { askServer, connect, onSubmit, RETURN_URL, unlessShown } from './page.ts';

/** The whole integration. Nothing in it is particular to a payment method. */
export async function payWithElement(order: object): Promise<void> {
  const stripe = connect();
  const elements = stripe.elements(await askServer('/create-payment-intent', order));
  elements.create('payment').mount('#payment-element');

  onSubmit(async () => {
    // On success this leaves for the return URL, so it resolves only with an error.
    const { error } = await stripe.confirmPayment({
      elements,
      confirmParams: { return_url: RETURN_URL + location.search },
    });
    return unlessShown(error);
  });
}
