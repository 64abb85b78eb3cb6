import { Elements, PaymentElement, useElements, useStripe } from '@stripe/react-stripe-js';
import { StrictMode, useState, type SubmitEvent } from 'react';
import { createRoot } from 'react-dom/client';
import { loadTillframe } from 'tillframe';
import { askServer, byId, RETURN_URL, unlessShown } from './page.ts';

function CheckoutForm() {
  const stripe = useStripe();
  const elements = useElements();
  const [isBusy, setBusy] = useState(false);
  const [message, setMessage] = useState<string>();

  async function pay(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!stripe || !elements || isBusy) return;
    setBusy(true);
    const { error } = await stripe.confirmPayment({
      elements,
      confirmParams: { return_url: RETURN_URL },
    });
    setMessage(unlessShown(error)?.message);
    setBusy(false);
  }

  return (
    <form onSubmit={(event) => void pay(event)}>
      <h1>Payment</h1>
      <PaymentElement options={{ layout: 'accordion' }} />
      <button id="submit" className="button" aria-busy={isBusy || undefined}>
        Pay now
      </button>
      <p id="payment-message" role="alert">
        {message}
      </p>
    </form>
  );
}

const { publishableKey = '', gatewayUrl: url = '' } = document.body.dataset;
const stripe = loadTillframe(publishableKey, { url });
const options = await askServer('/create-payment-intent');

createRoot(byId('root')).render(
  <StrictMode>
    <Elements stripe={stripe} options={options}>
      <CheckoutForm />
    </Elements>
  </StrictMode>,
);
