import { byId, connect } from './page.ts';

const HEADINGS: Record<string, string> = {
  succeeded: 'Payment succeeded',
  processing: 'Your payment is processing',
  requires_payment_method: 'Payment failed',
};

// Anyone can edit `redirect_status` in the address bar, so the gateway is asked instead.
const clientSecret = new URLSearchParams(location.search).get('payment_intent_client_secret');
const result = clientSecret ? await connect().retrievePaymentIntent(clientSecret) : undefined;
const intent = result?.paymentIntent;

byId('result').dataset['status'] = intent?.status ?? 'unknown';
byId('status').textContent = HEADINGS[intent?.status ?? ''] ?? 'The payment was not completed';
byId('detail').textContent =
  result?.error?.message ?? intent?.last_payment_error?.message ?? intent?.id ?? '';
