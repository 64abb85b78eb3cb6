import { byId, connect } from './page.ts';

const PAYMENT_HEADINGS: Record<string, string> = {
  succeeded: 'Payment succeeded',
  processing: 'Your payment is processing',
  requires_action: 'Waiting for your payment',
  requires_payment_method: 'Payment failed',
};

const ORDER_TEXTS: Record<string, string> = {
  paid: 'Your order is on its way.',
  unpaid: 'Your order is not paid.',
};

const POLL_MS = 1000;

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

/** What the shop's webhook handler has heard of it. */
async function orderOf(intentId: string): Promise<string | undefined> {
  const { status }: { status: string } = await (await fetch(`/orders/${intentId}`)).json();
  return ORDER_TEXTS[status];
}

async function show(): Promise<void> {
  const { intent, error, heading } = await outcome(new URLSearchParams(location.search));
  const order = intent?.object === 'payment_intent' ? await orderOf(intent.id) : '';
  byId('result').dataset['status'] = intent?.status ?? 'unknown';
  for (const [id, text] of Object.entries({
    status: heading,
    detail: error?.message ?? intent?.id,
    order,
  })) {
    if (byId(id).textContent !== (text ?? '')) byId(id).textContent = text ?? '';
  }
  byId('instructions').hidden = intent?.status !== 'requires_action';
  byId('instructions').onclick = () =>
    void connect().handleNextAction({ clientSecret: intent?.client_secret ?? '' });
  const isOpen = intent?.status === 'processing' || intent?.status === 'requires_action';
  if (isOpen || order === undefined) setTimeout(() => void show(), POLL_MS);
}

await show();
