import { byId, connect } from './page.ts';

const stripe = connect();
const response = await fetch('/create-payment-intent', { method: 'POST' });
const { clientSecret } = await response.json();

const elements = stripe.elements({ clientSecret });
elements.create('payment').mount('#payment-element');

async function pay(): Promise<void> {
  byId('submit').ariaBusy = 'true';
  byId('payment-message').textContent = '';
  // On success this leaves for the return URL, so it resolves only with an error.
  const { error } = await stripe.confirmPayment({
    elements,
    confirmParams: { return_url: `${location.origin}/complete` },
  });
  byId('submit').ariaBusy = null;
  // The form shows its own validation errors, beside their fields.
  if (error && error.type !== 'validation_error')
    byId('payment-message').textContent = error.message ?? '';
}

byId('payment-form').addEventListener('submit', (event) => {
  event.preventDefault();
  void pay();
});
