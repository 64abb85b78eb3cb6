// The page of a Checkout Session, at /pay/…, and of a Payment Link, at /buy/….
import type { CheckoutPage } from '@tillframe/protocol/pages';
import { html, nothing, render } from 'lit/html.js';
import { callGateway } from '../gateway.ts';
import { modeBadge, showFailure, speak, TOKEN } from './page.ts';

const query = new URLSearchParams(location.search);

/** As at Stripe, a link ignores what is wrong in its query, since a shopper cannot mend it. */
function queryParam(name: string, form: RegExp): string | undefined {
  return form.exec(query.get(name) ?? '')?.[0];
}

function load() {
  if (location.pathname.startsWith('/pay/'))
    return callGateway<CheckoutPage>('', 'GET', `/v1/pages/checkout_sessions/${TOKEN}`, {});
  return callGateway<CheckoutPage>('', 'POST', `/v1/pages/payment_links/${TOKEN}/sessions`, {
    client_reference_id: queryParam('client_reference_id', /^[\w-]{1,200}$/),
    locale: queryParam('locale', /^[\w-]{2,35}$/),
  });
}

async function start(): Promise<void> {
  const answer = await load();
  if (answer.error) return showFailure(answer.error);
  const { id, key, business, bill, cancelUrl, locale } = answer.data;
  // A reload then finds this shopper's session, and does not open another.
  if (TOKEN !== id) history.replaceState(null, '', `/pay/${id}`);
  const wording = await speak(locale);
  document.title = business;
  document.body.classList.toggle('has-order', bill !== null);
  render(
    html`<header>
        ${cancelUrl ? html`<a class="back" href=${cancelUrl} aria-label=${wording.text('back')} title=${wording.text('back')}></a>` : nothing}
        <h1><bdi>${business}</bdi></h1>
        ${modeBadge(key)}
      </header>
      <main><tillframe-payment checkout-session=${id} locale=${wording.locale} email=${query.get('prefilled_email') ?? nothing}></tillframe-payment></main>`,
    document.body,
  );
}

void start();
