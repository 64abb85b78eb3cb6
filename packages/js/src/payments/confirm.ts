import type { ConfirmPaymentData } from '@stripe/stripe-js';
import type { BrowserPaymentIntent } from '@tillframe/protocol/objects/browser';
import { INVALID_RETURN_URL, parseReturnUrl, withOutcome } from '@tillframe/protocol/return-url';
import {
  alreadyPaid,
  carryThrough,
  outcomeUnknown,
  type IntentResult,
} from '../actions/next-action.ts';
import { leaveFor } from '../actions/redirect.ts';
import { formOf } from '../elements/elements.ts';
import type { MountedForm } from '../elements/mounted-form.ts';
import { IntegrationError, type Failure } from '../errors.ts';
import { intentPath, type GatewayClient } from '../gateway-client.ts';
import { oneAtATime } from './one-at-a-time.ts';

interface ConfirmPaymentOptions {
  elements?: object;
  clientSecret?: string;
  confirmParams?: Partial<ConfirmPaymentData>;
  redirect?: 'always' | 'if_required';
}

const WHERE = 'confirmPayment()';

async function confirm(
  gateway: GatewayClient,
  clientSecret: string,
  params: Partial<ConfirmPaymentData>,
  form: MountedForm | undefined,
): Promise<IntentResult> {
  let method = {};
  if (form && !params.payment_method) {
    const tokenized = await form.request('tokenize', { ...params.payment_method_data });
    if (tokenized.error) return tokenized;
    method = { payment_method: tokenized.paymentMethod.id, payment_method_data: undefined };
  }
  const answer = await gateway.post<BrowserPaymentIntent>(
    `${intentPath(clientSecret, WHERE)}/confirm`,
    {
      ...params,
      ...method,
      client_secret: clientSecret,
      use_stripe_sdk: true,
    },
  );
  if (!answer.error) return carryThrough(gateway, answer.data, params.expand);

  const { type, param, message } = answer.error;
  if (type === 'card_error' && param && message)
    void form?.request('showError', { param, message });
  return type === 'api_connection_error' || type === 'api_error' ? outcomeUnknown() : answer;
}

async function confirmPayment(
  gateway: GatewayClient,
  options: ConfirmPaymentOptions = {},
): Promise<IntentResult> {
  const { elements, confirmParams = {}, redirect = 'always' } = options;
  const source = elements && formOf(elements, gateway, WHERE);
  const clientSecret = options.clientSecret ?? source?.clientSecret;
  if (!clientSecret) throw new IntegrationError(`${WHERE} needs elements or a clientSecret.`);
  intentPath(clientSecret, WHERE);
  if (redirect !== 'always' && redirect !== 'if_required') {
    throw new IntegrationError(`${WHERE}: redirect must be 'always' or 'if_required'.`);
  }
  if (redirect === 'always' && !confirmParams.return_url) {
    throw new IntegrationError(
      `${WHERE} needs confirmParams.return_url, unless you pass redirect: 'if_required'.`,
    );
  }
  const returnUrl =
    confirmParams.return_url && parseReturnUrl(confirmParams.return_url, document.baseURI)?.href;
  if (confirmParams.return_url && !returnUrl) {
    return {
      error: {
        type: 'invalid_request_error',
        code: 'url_invalid',
        param: 'return_url',
        message: INVALID_RETURN_URL,
      },
    };
  }

  return oneAtATime(clientSecret, async () => {
    const params = { ...confirmParams, return_url: returnUrl || undefined };
    const result = await confirm(gateway, clientSecret, params, source?.form);
    if (result.error || !returnUrl || redirect === 'if_required') return result;
    await leaveFor(withOutcome(returnUrl, result.paymentIntent));
    return alreadyPaid(result.paymentIntent);
  });
}

/** With `redirect: 'always'`, success leaves the page, so all that the caller can get is an error. */
export function bindConfirmPayment(gateway: GatewayClient) {
  function bound(
    options: ConfirmPaymentOptions & { redirect: 'if_required' },
  ): Promise<IntentResult>;
  function bound(options: ConfirmPaymentOptions & { redirect?: 'always' }): Promise<Failure>;
  function bound(options: ConfirmPaymentOptions): Promise<IntentResult> {
    return confirmPayment(gateway, options);
  }
  return bound;
}
