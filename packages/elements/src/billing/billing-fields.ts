import type { PaymentOptions } from '@tillframe/protocol/frames/payment';
import { Field } from '../fields/field.ts';
import { COUNTRIES, pickCountry } from './countries.ts';
import { checkPostalCode, normalizePostalCode, POSTAL_FORMATS } from './postal-codes.ts';

/** The `fields` option for one field, which a setting on any level above it overrides. */
function visibilityOf(options: PaymentOptions, field: 'name' | 'country' | 'postalCode') {
  const billing = options.fields?.billingDetails;
  if (typeof billing !== 'object') return billing;
  if (field === 'name') return billing.name;
  return typeof billing.address === 'object' ? billing.address[field] : billing.address;
}

/** The shopper's own details. They are kept when the shopper switches methods. */
export class BillingFields {
  #options: PaymentOptions = {};

  readonly #name = new Field({
    name: 'name',
    check: (value) =>
      value.trim() || visibilityOf(this.#options, 'name') !== 'always'
        ? undefined
        : { code: 'incomplete_name', message: 'Enter your full name.' },
    look: () => ({
      label: 'Full name',
      autocomplete: 'billing name',
      placeholder: 'First and last name',
      maxLength: 200,
    }),
  });

  readonly #country: Field = new Field({
    name: 'country',
    look: () => ({
      label: 'Country',
      autocomplete: 'billing country',
      options: COUNTRIES,
      isNarrow: true,
    }),
  });

  readonly #postalCode = new Field({
    name: 'postalCode',
    check: (value) => this.#format && checkPostalCode(value, this.#format),
    look: () => ({
      label: this.#format?.noun ?? '',
      autocomplete: 'billing postal-code',
      placeholder: this.#format?.example,
      isNumeric: this.#format?.isNumeric,
      maxLength: 12,
      isNarrow: true,
    }),
  });

  get #format() {
    return POSTAL_FORMATS[this.#country.value];
  }

  configure(options: PaymentOptions): void {
    this.#options = options;
    const defaults = options.defaultValues?.billingDetails;
    if (!this.#name.isEdited) this.#name.reset(defaults?.name ?? '');
    if (!this.#country.isEdited) this.#country.reset(pickCountry(defaults?.address?.country));
    if (!this.#postalCode.isEdited) this.#postalCode.reset(defaults?.address?.postal_code ?? '');
  }

  clear(): void {
    this.#name.reset();
    this.#postalCode.reset();
  }

  /** The fields that come before a method's own, and after them. */
  around(type: string): { before: Field[]; after: Field[] } {
    const isCard = type === 'card';
    const name = visibilityOf(this.#options, 'name');
    const asks = (field: 'country' | 'postalCode') =>
      isCard && visibilityOf(this.#options, field) !== 'never';
    return {
      before: name === 'always' || (!isCard && name !== 'never') ? [this.#name] : [],
      after: [
        ...(asks('country') ? [this.#country] : []),
        ...(asks('postalCode') && this.#format ? [this.#postalCode] : []),
      ],
    };
  }

  /** What the shown fields hold, where it is valid. */
  values(shown: Field[]): { name?: string; country?: string; postalCode?: string } {
    const valueOf = (field: Field) => (shown.includes(field) && field.value.trim()) || undefined;
    const postalCode = valueOf(this.#postalCode);
    return {
      name: valueOf(this.#name),
      country: valueOf(this.#country),
      postalCode: postalCode && this.#format && normalizePostalCode(postalCode, this.#format),
    };
  }
}
