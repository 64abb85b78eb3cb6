// A PaymentIntent or a SetupIntent that the merchant's server has made.
import { intentOf } from '@tillframe/protocol/client-secret';
import { instructionsUrlOf, stageOf } from '@tillframe/protocol/intent-stage';
import { withOutcome } from '@tillframe/protocol/return-url';
import { lastErrorOf, retrieveIntent, type Intent } from '../actions/next-action.ts';
import { connectionError, invalidRequest, misuse } from '../errors.ts';
import type { Answer, Gateway } from '../gateway.ts';
import { addressParam, isAddressFor, returnUrlOf, wayBackTo } from './addresses.ts';
import type { NativeForm } from './native-form.ts';
import type { Sale, Source } from './sale.ts';

const TIMEOUT_MS = 20_000;

function saleOf(intent: Intent, key: string, returnUrl: string | undefined): Sale {
  const isSetup = intent.object === 'setup_intent';
  return {
    key,
    token: intent.client_secret,
    stage: stageOf(intent),
    money: isSetup ? undefined : { amount: intent.amount, currency: intent.currency },
    elements: { clientSecret: intent.client_secret },
    error: lastErrorOf(intent) ?? undefined,
    instructionsUrl: instructionsUrlOf(intent),
    ids: { [intent.object]: intent.id },
    detail: { [isSetup ? 'setupIntent' : 'paymentIntent']: intent },
    destination: returnUrl && withOutcome(returnUrl, intent),
  };
}

function secretIn(body: string): string | undefined {
  try {
    const { clientSecret, client_secret } = JSON.parse(body);
    return [clientSecret, client_secret].find((secret) => intentOf(String(secret)));
  } catch {
    return intentOf(body.trim()) && body.trim();
  }
}

async function askServer(url: string, form: NativeForm): Promise<Answer<string>> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { Accept: 'application/json', 'Content-Type': 'application/json' },
    body: JSON.stringify(form.hiddenFields()),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => undefined);
  if (!response?.ok) {
    const cause = response ? `answered a POST with ${response.status}` : 'could not be reached';
    return connectionError(`The intent-url ${cause}.`, 'intent_url_failed');
  }
  const secret = secretIn(await response.text());
  return secret
    ? { data: secret }
    : invalidRequest(
        'intent_url_failed',
        'The intent-url must answer with JSON that has a clientSecret.',
      );
}

export function intentSource(host: HTMLElement, gateway: Gateway, form: NativeForm): Source {
  const [clientSecret, intentUrl] = ['client-secret', 'intent-url'].map((name) =>
    host.getAttribute(name)?.trim(),
  );

  async function load(secret: string): Promise<Answer<Sale>> {
    const answer = await retrieveIntent(gateway, secret);
    return answer.error ? answer : { data: saleOf(answer.data, gateway.key, returnUrlOf(host)) };
  }

  async function open(): Promise<Answer<Sale>> {
    const secret = intentUrl ? await askServer(intentUrl, form) : { data: clientSecret ?? '' };
    return secret.error ? secret : load(secret.data);
  }

  const sells = Boolean(clientSecret || intentUrl);
  if (!gateway.key) misuse('This needs a publishable-key, or a payment-link.');
  return {
    name: clientSecret ?? intentUrl ?? '',
    open: sells ? open : undefined,
    load,

    async returned() {
      const secret =
        addressParam('payment_intent_client_secret') ?? addressParam('setup_intent_client_secret');
      const isOwn = !sells || secret === clientSecret || isAddressFor(host);
      if (!secret || !intentOf(secret) || !isOwn) return undefined;
      const answer = await load(secret);
      // The shopper is at the return-url already.
      return answer.error ? answer : { data: { ...answer.data, destination: undefined } };
    },

    async pay(sale, fields) {
      const invalid = await fields.check();
      if (invalid) return invalid;
      // The server can change an intent, and the button must have shown what is charged.
      const latest = await load(sale.token);
      if (latest.error) return latest.error;
      if (JSON.stringify(latest.data.money) !== JSON.stringify(sale.money))
        return invalidRequest('checkout_session_changed', 'The amount has changed.').error;

      const { stripe, elements } = fields;
      const return_url = (form.isToBeSent ? undefined : returnUrlOf(host)) ?? wayBackTo(host);
      const options = { elements, confirmParams: { return_url }, redirect: 'if_required' } as const;
      return (await (sale.money ? stripe.confirmPayment(options) : stripe.confirmSetup(options)))
        .error;
    },
  };
}
