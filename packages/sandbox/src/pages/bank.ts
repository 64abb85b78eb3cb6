import { Hono } from 'hono';
import { html } from 'hono/html';
import type { PaymentRecord } from '../payment-record.ts';
import { awaitsShopper, decideAtBank } from '../payments.ts';
import type { Table } from '../records.ts';
import { notFoundPage, page, summary, type Notify } from './layout.ts';

const CHOICE = html`<p>No money moves here. Choose how the bank answers.</p>
  <form method="post">
    <button name="outcome" value="authorize" class="primary">Authorize Test Payment</button>
    <button name="outcome" value="fail">Fail Test Payment</button>
  </form>`;

function closedNotice(record: PaymentRecord, returnUrl: string) {
  const paid = record.answer.status === 'approved' && !record.isClosed;
  return html`<p>
      ${paid ? 'This payment is already authorized.' : 'This payment is closed. Nothing was charged.'}
    </p>
    <a class="button primary" href="${returnUrl}">Return to the shop</a>`;
}

/** The shopper's bank, for every method that redirects. */
export function bankPages(payments: Table<PaymentRecord>, notify: Notify) {
  return new Hono()
    .get('/:attempt', (c) => {
      const record = payments.get(c.req.param('attempt'));
      if (!record?.bank) return c.html(notFoundPage(), 404);
      const { methodLabel, returnUrl } = record.bank;
      const action = awaitsShopper(record) ? CHOICE : closedNotice(record, returnUrl);
      const content = html`${summary(record, methodLabel)} ${action}`;
      return c.html(page(`${methodLabel} test payment`, content));
    })
    .post('/:attempt', async (c) => {
      const { outcome } = await c.req.parseBody();
      const record = payments.get(c.req.param('attempt'));
      if (!record?.bank) return c.html(notFoundPage(), 404);
      if (outcome !== 'authorize' && outcome !== 'fail') {
        return c.text('The outcome must be "authorize" or "fail".', 400);
      }
      decideAtBank(payments, record, outcome === 'authorize');
      await notify(record.reference);
      return c.redirect(record.bank.returnUrl, 303);
    });
}
