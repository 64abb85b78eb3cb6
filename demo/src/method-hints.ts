import { html } from 'hono/html';
import { CURRENCIES } from './product.ts';

const VOUCHER = [['A voucher that expires', 'expire_immediately@example.com']];

const HINTS: Record<string, string[][]> = {
  eur: [
    ['IBAN that pays', 'DE89 3704 0044 0532 0130 00'],
    ['IBAN that fails', 'DE62 3704 0044 0532 0130 01'],
    ...VOUCHER,
  ],
  usd: [
    ['Routing number', '110000000'],
    ['Account that pays', '000123456789'],
    ['Account that fails', '000222222227'],
    ['Deposit’s code', 'SM11AA'],
  ],
  gbp: [
    ['Sort code', '10-88-00'],
    ['Account that pays', '00012345'],
    ['Account that fails', '22222227'],
  ],
  aud: [
    ['BSB', '000-000'],
    ['Account that pays', '000123456'],
    ['Account that fails', '111111113'],
  ],
  mxn: VOUCHER,
};

export function methodHints(currency: string) {
  const link = (each: string) =>
    html`<a href="?currency=${each}" aria-current="${each === currency ? 'true' : 'false'}">${each.toUpperCase()}</a>`;
  const rows = [['Card', '4242 4242 4242 4242'], ...(HINTS[currency] ?? [])];
  return html`<aside class="hints">
    <h2>The currency decides the methods</h2>
    <p class="currencies">${CURRENCIES.map(link)}</p>
    <dl>${rows.map(([what, value]) => html`<div><dt>${what}</dt><dd>${value}</dd></div>`)}</dl>
  </aside>`;
}
