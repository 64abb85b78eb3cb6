import type { TextKey } from '@tillframe/protocol/text/english';
import { countryOptions } from '../billing/countries.ts';
import { checkPostalCode } from '../billing/postal-codes.ts';
import { toAsciiDigits } from '@tillframe/protocol/digits';
import { Field, required, type FieldLook, type Problem } from '../fields/field.ts';
import { text } from '../text.ts';
import { addressFormatOf } from './address-formats.ts';
import type { AddressOptions } from './address-options.ts';

const PO_BOX =
  /\b(p\W*o\W*box|post\s*office\s*box|postfach|postbus|bo[iî]te\s*postale|apartado\s*(postal|de\s*correos))\b/i;

export function tidyPhone(value: string): string {
  return toAsciiDigits(value.normalize('NFKC')).replace(/[\s().\p{Pd}\p{Cf}/]/gu, '');
}

/** The names are those of Stripe's inputs, which test suites select by. */
export function createAddressFields(options: () => AddressOptions) {
  const format = () => addressFormatOf(country.value);

  function field(
    name: string,
    label: TextKey,
    token: string,
    check?: (value: string) => Problem | undefined,
    look?: () => Partial<FieldLook>,
  ): Field {
    return new Field({
      name,
      check,
      look: () => ({
        label: text(label),
        autocomplete: `${options().mode} ${token}`,
        maxLength: 200,
        ...look?.(),
      }),
    });
  }

  const narrow = () => ({ isNarrow: true });
  const noPoBox = (value: string): Problem | undefined =>
    options().blockPoBox && PO_BOX.test(value) ? { code: 'po_box_refused' } : undefined;

  function checkPhone(value: string): Problem | undefined {
    if (!value.trim())
      return options().validation?.phone?.required === 'always' ? required(value) : undefined;
    return /^\+?\d{6,15}$/.test(tidyPhone(value)) ? undefined : { code: 'invalid_phone' };
  }

  const country: Field = field('country', 'country', 'country', undefined, () => ({
    options: countryOptions(options().allowedCountries),
  }));

  return {
    name: field('name', 'name', 'name', required, () =>
      options().display?.name === 'organization'
        ? { label: text('organization'), autocomplete: `${options().mode} organization` }
        : {},
    ),
    firstName: field('firstName', 'first_name', 'given-name', required, narrow),
    lastName: field('lastName', 'last_name', 'family-name', required, narrow),
    country,
    line1: field(
      'addressLine1',
      'line1',
      'address-line1',
      (value) => required(value) ?? noPoBox(value),
    ),
    line2: field('addressLine2', 'line2', 'address-line2', noPoBox),
    city: field('locality', 'city', 'address-level2', required, () => ({
      isNarrow: !format().state || format().order[1] === 'city',
    })),
    state: field('administrativeArea', 'state', 'address-level1', required, () => {
      const { label = 'state', options: states } = format().state ?? {};
      return {
        label: text(label),
        isNarrow: true,
        options: states && [{ value: '', label: text('select') }, ...states],
      };
    }),
    postalCode: field(
      'postalCode',
      'postal_code',
      'postal-code',
      (value) => {
        const { postal } = format();
        return postal && checkPostalCode(value, postal);
      },
      () => {
        const { isZip, isNumeric, example } = format().postal ?? {};
        return {
          label: text(isZip ? 'zip_code' : 'postal_code'),
          placeholder: example,
          inputMode: isNumeric ? 'numeric' : undefined,
          isNarrow: true,
        };
      },
    ),
    phone: field('phone', 'phone', 'tel', checkPhone, () => ({ inputMode: 'tel' })),
  };
}
