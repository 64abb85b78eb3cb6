import { METHODS } from '@tillframe/protocol/methods/catalog';
import type { MethodDefinition } from '@tillframe/protocol/methods/definition';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { invalidRequest, type ApiError } from '../http/api-error.ts';
import { amountRefusal, assertAmountStep, type Money } from '../params/money.ts';
import { requireMethod } from '../payment-methods/params.ts';

function takesCurrency({ currencies }: MethodDefinition, currency: string): boolean {
  return currencies === 'all' || currencies.includes(currency);
}

function checkFixedTypes(money: Money, types: string[]): string[] {
  for (const type of types) {
    const method = requireMethod(type, 'payment_method_types');
    if (!takesCurrency(method, money.currency)) {
      const message = `The payment method type ${type} does not take ${money.currency}. It takes ${String(method.currencies)}.`;
      throw invalidRequest(message, {
        code: 'payment_intent_invalid_parameter',
        param: 'payment_method_types',
      });
    }
    const refusal = amountRefusal(method, money);
    if (refusal) throw refusal;
  }
  return [...new Set(types)];
}

function nothingFits(intent: PaymentIntent): ApiError {
  const supported = METHODS.map(({ type }) => type).join(', ');
  const param = intent.allowed_payment_method_types
    ? 'allowed_payment_method_types'
    : 'excluded_payment_method_types';
  return invalidRequest(
    `No payment method type is left that can take ${intent.currency}. Tillframe supports ${supported}.`,
    { code: 'payment_intent_invalid_parameter', param },
  );
}

function fittingTypes(intent: PaymentIntent): string[] {
  const allowed = intent.allowed_payment_method_types;
  const candidates = METHODS.filter(
    (method) =>
      takesCurrency(method, intent.currency) &&
      (allowed?.includes(method.type) ?? true) &&
      !intent.excluded_payment_method_types?.includes(method.type) &&
      !(method.redirects && intent.automatic_payment_methods?.allow_redirects === 'never'),
  );
  const [first] = candidates;
  if (!first) throw nothingFits(intent);

  const fitting = candidates.filter((method) => !amountRefusal(method, intent));
  // Left to choose, the gateway does not let a method with a low minimum hide a wrong amount.
  const refusal = allowed && fitting.length > 0 ? undefined : amountRefusal(first, intent);
  if (refusal) throw refusal;
  return fitting.map(({ type }) => type);
}

/** The types that can pay the intent. Throws where its amount or currency leaves none. */
export function resolveMethodTypes(intent: PaymentIntent, fixedTypes: string[] | null): string[] {
  assertAmountStep(intent);
  return fixedTypes ? checkFixedTypes(intent, fixedTypes) : fittingTypes(intent);
}
