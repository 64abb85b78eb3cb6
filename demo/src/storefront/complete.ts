import { byId, connect } from './page.ts';

const PAYMENT_HEADINGS: Record<string, string> = {
  succeeded: 'Payment succeeded',
  processing: 'Your payment is processing',
  requires_payment_method: 'Payment failed',
};

/** Anyone can edit `redirect_status` in the address bar, so the gateway is asked instead. */
async function outcome(query: URLSearchParams) {
  const setupSecret = query.get('setup_intent_client_secret');
  if (setupSecret) {
    const { setupIntent: intent, error = intent?.last_setup_error } =
      await connect().retrieveSetupIntent(setupSecret);
    return {
      intent,
      error,
      heading: intent?.status === 'succeeded' ? 'Card saved' : 'The card was not saved',
    };
  }
  const secret = query.get('payment_intent_client_secret');
  const { paymentIntent: intent, error = intent?.last_payment_error } = secret
    ? await connect().retrievePaymentIntent(secret)
    : {};
  return {
    intent,
    error,
    heading: PAYMENT_HEADINGS[intent?.status ?? ''] ?? 'The payment was not completed',
  };
}

const { intent, error, heading } = await outcome(new URLSearchParams(location.search));
byId('result').dataset['status'] = intent?.status ?? 'unknown';
byId('status').textContent = heading;
byId('detail').textContent = error?.message ?? intent?.id ?? '';
