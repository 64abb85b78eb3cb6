import type { MethodDefinition } from '@tillframe/protocol/methods/definition';
import {
  amountStep,
  formatAmount,
  isCurrency,
  minimumCharge,
} from '@tillframe/protocol/money/currencies';
import * as z from 'zod/mini';
import { invalidRequest, type ApiError } from '../http/api-error.ts';
import { integer, refusal, requiredText } from './types.ts';

export interface Money {
  amount: number;
  currency: string;
}

export const amountParam = integer(0, Number.POSITIVE_INFINITY);

export const currencyParam = requiredText().check(
  z.toLowerCase(),
  z.refine(isCurrency, refusal('Invalid {param}: pass a supported ISO 4217 code, such as usd.')),
);

export function assertAmountStep({ amount, currency }: Money): void {
  const step = amountStep(currency);
  if (amount % step === 0) return;
  throw invalidRequest(`An amount in ${currency} must be a multiple of ${step}.`, {
    code: 'invalid_charge_amount',
    param: 'amount',
  });
}

export function amountTooLarge(maximum: number, currency: string): ApiError {
  return invalidRequest(`The amount must be no more than ${formatAmount(maximum, currency)}.`, {
    code: 'amount_too_large',
    param: 'amount',
  });
}

/** Why `method` cannot take this amount, if it cannot. */
export function amountRefusal(method: MethodDefinition, money: Money): ApiError | undefined {
  const { amount, currency } = money;
  const minimum = method.minimumAmount ?? minimumCharge(currency);
  if (amount < minimum) {
    return invalidRequest(`The amount must be at least ${formatAmount(minimum, currency)}.`, {
      code: 'amount_too_small',
      param: 'amount',
    });
  }
  return amount > method.maximumAmount ? amountTooLarge(method.maximumAmount, currency) : undefined;
}
