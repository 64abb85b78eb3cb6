import { Field, type Problem } from '../fields/field.ts';
import { acceptAnyNumerals } from '../fields/masks.ts';
import { text } from '../text.ts';

/** The card's country need not be the shopper's, so any country's spelling passes. */
function check(value: string): Problem | undefined {
  const code = value.replace(/[\s-]/g, '');
  if (!/^[a-z\d]*$/i.test(code)) return { code: 'invalid_zip', isFinal: true };
  return code.length < 3 ? { code: 'incomplete_zip' } : undefined;
}

export function postalField(isRequired: () => boolean): Field {
  return new Field({
    name: 'postal',
    mask: { mask: /^.{0,12}$/, preprocessors: [acceptAnyNumerals] },
    check: (value) => (value || isRequired() ? check(value) : undefined),
    look: () => ({
      label: text('postal_code'),
      autocomplete: 'postal-code',
      placeholder: text('postal_placeholder'),
    }),
  });
}
