// An invoice's page, at /invoice/….
import type { InvoicePage } from '@tillframe/protocol/pages';
import type { Wording } from '@tillframe/protocol/text/wording';
import { html, nothing, render } from 'lit/html.js';
import { callGateway } from '../gateway.ts';
import { textOr, useLocale } from '../text.ts';
import { invoiceView } from './invoice-view.ts';
import { modeBadge, showFailure, speak, TOKEN } from './page.ts';

const load = () => callGateway<InvoicePage>('', 'GET', `/v1/pages/invoices/${TOKEN}`, {});

/** `clientSecret` is that of the first load, so that the tag stays to show its result. */
function draw(invoice: InvoicePage, clientSecret: string | null, wording: Wording): void {
  const payment = html`<section class="payment" aria-labelledby="payment">
    <h2 id="payment">${wording.text('payment')}</h2>
    <tillframe-payment publishable-key=${invoice.key} client-secret=${clientSecret} locale=${wording.locale}></tillframe-payment>
  </section>`;
  render(
    html`<header>
        ${modeBadge(invoice.key)}
        <button @click=${() => print()}>${textOr('print', 'Print')}</button>
      </header>
      <main>${invoiceView(invoice, wording)}${clientSecret ? payment : nothing}</main>`,
    document.body,
  );
}

async function start(): Promise<void> {
  const answer = await load();
  if (answer.error) return showFailure(answer.error);
  const { clientSecret, locale, number, business } = answer.data;
  const wording = await speak(locale);
  await useLocale(wording.locale);
  document.title = `${wording.text('invoice_number', { number })} · ${business}`;
  document.body.classList.toggle('is-payable', clientSecret !== null);
  draw(answer.data, clientSecret, wording);

  // The tag's state also changes when another tab pays, or a debit arrives.
  async function refresh(): Promise<void> {
    const latest = await load();
    if (!latest.error) draw(latest.data, clientSecret, wording);
  }
  const observer = new MutationObserver(() => {
    if (document.querySelector('[state=complete], [state=closed], [state=error]')) void refresh();
  });
  observer.observe(document.body, { subtree: true, attributeFilter: ['state'] });
}

void start();
