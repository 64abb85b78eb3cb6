import { cardNumber } from 'card-validator/dist/card-number.js';
import type { Problem } from '../fields/field.ts';

const LONGEST_NUMBER = 19;
const USUAL_LENGTH = 16;
const GROUPS_OF_FOUR = [4, 8, 12, 16];

/** Brands whose numbers often run past the usual length. */
const OFTEN_LONGER = ['maestro', 'unionpay'];

function inspect(digits: string) {
  return cardNumber(digits, { luhnValidateUnionPay: true });
}

export type Brand = ReturnType<typeof inspect>['card'];

/** `null` until the digits fit one brand alone. */
export function brandOf(digits: string): Brand {
  return inspect(digits).card;
}

export function numberLayout(digits: string) {
  const brand = brandOf(digits);
  // Only Amex and the 14-digit Diners cards are printed as 4, 6 and the rest.
  const gaps = /^3[467]/.test(digits) ? [4, 10] : GROUPS_OF_FOUR;
  return { gaps, length: brand ? Math.max(...brand.lengths) : LONGEST_NUMBER };
}

export function checkNumber(digits: string): Problem | undefined {
  const { card: brand, isValid, isPotentiallyValid } = inspect(digits);
  if (isValid) return undefined;
  const isWhole = brand?.lengths.includes(digits.length) ?? digits.length >= USUAL_LENGTH;
  if (isPotentiallyValid && !isWhole) {
    return { code: 'incomplete_number', message: 'Your card number is incomplete.' };
  }
  const looksFinished = digits.length === USUAL_LENGTH && !OFTEN_LONGER.includes(brand?.type ?? '');
  return {
    code: 'invalid_number',
    message: 'Your card number is invalid.',
    isFinal: !isPotentiallyValid || looksFinished,
  };
}

export function checkCvc(cvc: string, brand: Brand): Problem | undefined {
  const size = brand?.code.size;
  if (cvc.length < (size ?? 3))
    return { code: 'incomplete_cvc', message: 'Your security code is incomplete.' };
  if (size && cvc.length > size) {
    return {
      code: 'invalid_cvc',
      message: `Your security code should have ${size} digits.`,
      isFinal: true,
    };
  }
  return undefined;
}
