import { cardNumber } from 'card-validator/dist/card-number.js';
import { digitsOf } from '@tillframe/protocol/digits';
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
export function brandOf(number: string): Brand {
  return inspect(digitsOf(number)).card;
}

/** The brand by Stripe's name for it. One outside Stripe's list is `unknown`. */
export function stripeBrand(brand: Brand): string {
  const name = brand?.type.replace('american-express', 'amex').replace('-club', '') ?? '';
  return /^(amex|diners|discover|jcb|mastercard|unionpay|visa)$/.test(name) ? name : 'unknown';
}

/** Whether more digits may well follow, even where those so far make a valid number. */
export function mayRunLonger(number: string): boolean {
  return (
    OFTEN_LONGER.includes(brandOf(number)?.type ?? '') && digitsOf(number).length < LONGEST_NUMBER
  );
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
  if (isPotentiallyValid && !isWhole) return { code: 'incomplete_number' };
  const looksFinished = digits.length === USUAL_LENGTH && !mayRunLonger(digits);
  return { code: 'invalid_number', isFinal: !isPotentiallyValid || looksFinished };
}

export function checkCvc(cvc: string, size: number | undefined): Problem | undefined {
  if (cvc.length < (size ?? 3)) return { code: 'incomplete_cvc' };
  return size && cvc.length > size ? { code: 'invalid_cvc', isFinal: true } : undefined;
}
