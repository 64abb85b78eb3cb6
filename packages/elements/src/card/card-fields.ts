import { digitsOf } from '../fields/digits.ts';
import { Field } from '../fields/field.ts';
import { groupedDigits } from '../fields/masks.ts';
import type { MethodFields } from '../payment/method-fields.ts';
import { checkExpiry, EXPIRY_MASK, parseExpiry } from './expiry.ts';
import { brandIcon, CVC_ICON } from './icons.ts';
import { brandOf, checkCvc, checkNumber, numberLayout } from './number.ts';

export function createCardFields(): MethodFields {
  const brand = () => brandOf(digitsOf(number.value));

  const number: Field = new Field({
    name: 'number',
    params: ['number'],
    mask: groupedDigits(numberLayout),
    check: (value) => checkNumber(digitsOf(value)),
    look: () => ({
      label: 'Card number',
      autocomplete: 'cc-number',
      placeholder: '1234 1234 1234 1234',
      isNumeric: true,
      icon: brandIcon(brand()),
    }),
  });

  const expiry = new Field({
    name: 'expiry',
    params: ['exp_month', 'exp_year'],
    mask: EXPIRY_MASK,
    check: (value) => checkExpiry(value),
    look: () => ({
      label: 'Expiration date',
      autocomplete: 'cc-exp',
      placeholder: 'MM / YY',
      isNumeric: true,
      isNarrow: true,
    }),
  });

  const cvc = new Field({
    name: 'cvc',
    params: ['cvc'],
    // Always four, so that a change of brand never cuts what was typed.
    mask: groupedDigits(() => ({ length: 4, gaps: [] })),
    check: (value) => checkCvc(value, brand()),
    look: () => ({
      label: 'Security code',
      autocomplete: 'cc-csc',
      placeholder: 'CVC',
      isNumeric: true,
      isNarrow: true,
      icon: CVC_ICON,
    }),
  });

  return {
    fields: [number, expiry, cvc],
    params() {
      const { month, year } = parseExpiry(expiry.value);
      return { number: digitsOf(number.value), exp_month: month, exp_year: year, cvc: cvc.value };
    },
  };
}
