// A Checkout Session: one that the merchant's server has made, or one that a Payment Link opens.
import type { CheckoutConfirmation, CheckoutPage } from '@tillframe/protocol/pages';
import { misuse } from '../errors.ts';
import { call, type Answer, type Gateway } from '../gateway.ts';
import { addressParam, returnUrlOf, withParams } from './addresses.ts';
import type { Sale, Source } from './sale.ts';

const SESSIONS = '/v1/pages/checkout_sessions';
const SESSION_ID = /\bcs_\w+/;

/** The attribute may hold the id, or the whole URL that has it. */
function idIn(host: HTMLElement, attribute: string, form: RegExp): string | undefined {
  const value = host.getAttribute(attribute);
  if (!value) return undefined;
  return (
    form.exec(value)?.[0] ??
    misuse(
      `The ${attribute} must be an id that starts with ${form.source.slice(2, -3)}, or its URL.`,
    )
  );
}

export function sessionSource(host: HTMLElement, gateway: Gateway): Source {
  const linkId = idIn(host, 'payment-link', /\bplink_\w+/);
  const sessionId = idIn(host, 'checkout-session', SESSION_ID);

  async function ask(
    method: 'GET' | 'POST',
    path: string,
    params: object = {},
  ): Promise<Answer<Sale>> {
    const answer = await call<CheckoutPage>(gateway, method, path, params);
    if (answer.error) return answer;
    const page = answer.data;
    const { id, bill, intent, email } = page;
    const returnUrl = returnUrlOf(host);
    const sale: Sale = {
      ...page,
      token: id,
      email: { ...email, value: email.value ?? host.getAttribute('email') },
      money: bill ? { amount: bill.total, currency: bill.currency } : undefined,
      ids: { checkout_session: id },
      detail: {
        checkoutSession: { id, paymentLink: page.paymentLink, intent: intent?.id ?? null },
      },
      destination: returnUrl
        ? withParams(returnUrl, { checkout_session: id })
        : (page.successUrl ?? undefined),
    };

    return { data: sale };
  }

  const load = (id: string) => ask('GET', `${SESSIONS}/${id}`);

  return {
    name: linkId ?? sessionId ?? '',
    load,

    open() {
      const client_reference_id = host.getAttribute('client-reference-id') ?? undefined;
      return linkId
        ? ask('POST', `/v1/pages/payment_links/${linkId}/sessions`, { client_reference_id })
        : load(sessionId ?? '');
    },

    async returned() {
      const fromBank = addressParam('tillframe_return');
      const id = SESSION_ID.exec(fromBank ?? addressParam('checkout_session') ?? '')?.[0];
      if (!id || (sessionId && id !== sessionId)) return undefined;
      const answer = await load(id);
      if (answer.error) return answer;
      if (linkId && answer.data.paymentLink !== linkId) return undefined;
      return fromBank ? answer : { data: { ...answer.data, destination: undefined } };
    },

    setQuantity: ({ token }, line_item, quantity) =>
      ask('POST', `${SESSIONS}/${token}/quantity`, { line_item, quantity }),

    async pay(sale, fields) {
      const entries = await fields.entries();
      if (entries.error) return entries.error;
      const answer = await call<CheckoutConfirmation>(
        gateway,
        'POST',
        `${SESSIONS}/${sale.token}/confirm`,
        {
          ...entries.data,
          revision: sale.revision,
          // Back to this page, so that a payment which failed at the bank never reaches a page of thanks.
          return_url: withParams(location.href, { tillframe_return: sale.token }),
          use_stripe_sdk: !crossOriginIsolated,
        },
      );
      if (answer.error) return answer.error;
      const { intent } = answer.data;
      if (!intent?.next_action) return undefined;
      return (await fields.stripe.handleNextAction({ clientSecret: intent.client_secret })).error;
    },
  };
}
