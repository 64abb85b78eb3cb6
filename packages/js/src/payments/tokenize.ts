import type { PaymentMethodCreateParams } from '@stripe/stripe-js';
import type { BrowserPaymentMethod } from '@tillframe/protocol/objects/browser';
import { formOf } from '../elements/elements.ts';
import { IntegrationError, type Failure } from '../errors.ts';
import type { GatewayClient } from '../gateway-client.ts';

export interface CreatePaymentMethodOptions extends PaymentMethodCreateParams {
  elements?: object;
  element?: object;
  params?: PaymentMethodCreateParams;
  card?: object;
}

const WHERE = 'createPaymentMethod()';

export async function createPaymentMethod(
  gateway: GatewayClient,
  options: CreatePaymentMethodOptions = {},
): Promise<{ paymentMethod: BrowserPaymentMethod; error?: undefined } | Failure> {
  const source = options.elements ?? options.element;
  if (source) return formOf(source, gateway, WHERE).form.request('tokenize', options.params ?? {});
  if (!options.type) throw new IntegrationError(`${WHERE} needs elements, or a type.`);
  if (options.type === 'card' && !(options.card && 'token' in options.card)) {
    throw new IntegrationError(
      `${WHERE} takes a card only from the Payment Element. Pass {elements}.`,
    );
  }
  const answer = await gateway.post<BrowserPaymentMethod>('/v1/payment_methods', options);
  return answer.error ? answer : { paymentMethod: answer.data };
}
