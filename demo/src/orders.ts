import { Hono } from 'hono';
import { Stripe } from 'stripe';

/** One handler for every payment method. An order is shipped by the event, never by the return page. */
export function createOrders(webhookSecret: string) {
  const statuses = new Map<string, 'paid' | 'unpaid'>();

  function eventIn(body: string, signature = ''): Stripe.Event | undefined {
    try {
      return Stripe.webhooks.constructEvent(body, signature, webhookSecret);
    } catch {
      return undefined;
    }
  }

  return new Hono()
    .post('/webhook', async (c) => {
      const event = eventIn(await c.req.text(), c.req.header('stripe-signature'));
      if (!event) return c.text('The signature does not match.', 400);
      if (event.type === 'payment_intent.succeeded') statuses.set(event.data.object.id, 'paid');
      // Events can come out of order, and an earlier failure must not undo the payment.
      if (event.type === 'payment_intent.payment_failed' && !statuses.has(event.data.object.id))
        statuses.set(event.data.object.id, 'unpaid');
      return c.body(null, 204);
    })
    .get('/orders/:id', (c) => c.json({ status: statuses.get(c.req.param('id')) ?? 'open' }));
}
