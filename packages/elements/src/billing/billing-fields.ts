import { Field, required } from '../fields/field.ts';
import { visibilityOf, type PaymentOptions } from '../payment/options.ts';
import { text } from '../text.ts';
import { countryOptions, pickCountry } from './countries.ts';
import { checkPostalCode, normalizePostalCode, POSTAL_FORMATS } from './postal-codes.ts';

/** The shopper's own details in the Payment Element. They are kept when the shopper switches methods. */
export class BillingFields {
  #options: PaymentOptions = {};
  /** An Address Element asks for all of it. */
  #isAskedElsewhere = false;
  #type = '';

  readonly #name = new Field({
    name: 'name',
    check: (value) => (this.#visibility('name') === 'always' ? required(value) : undefined),
    look: () => ({ label: text('name'), autocomplete: 'billing name', maxLength: 200 }),
  });

  readonly #country: Field = new Field({
    name: 'country',
    look: () => ({
      label: text('country'),
      autocomplete: 'billing country',
      options: countryOptions(),
      isNarrow: true,
    }),
  });

  readonly #postalCode = new Field({
    name: 'postalCode',
    check: (value) => this.#format && checkPostalCode(value, this.#format),
    look: () => ({
      label: text(this.#format?.isZip ? 'zip_code' : 'postal_code'),
      autocomplete: 'billing postal-code',
      placeholder: this.#format?.example,
      inputMode: this.#format?.isZip ? 'numeric' : undefined,
      maxLength: 12,
      isNarrow: true,
    }),
  });

  get #format() {
    return POSTAL_FORMATS[this.#country.value];
  }

  #visibility(...path: string[]): unknown {
    return this.#isAskedElsewhere ? 'never' : visibilityOf(this.#options, this.#type, ...path);
  }

  configure(options: PaymentOptions, isAskedElsewhere: boolean): void {
    this.#options = options;
    this.#isAskedElsewhere = isAskedElsewhere;
    const defaults = options.defaultValues?.billingDetails;
    this.#name.suggest(defaults?.name);
    this.#country.suggest(pickCountry(defaults?.address?.country));
    this.#postalCode.suggest(defaults?.address?.postal_code);
  }

  clear(): void {
    this.#name.reset();
    this.#postalCode.reset();
  }

  /** A method's own fields, with those that come before and after them. */
  around(type: string, own: Field[]): Field[] {
    this.#type = type;
    const isCard = type === 'card';
    const name = this.#visibility('name');
    const asks = (field: string) =>
      isCard && !/never|if_required/.test(String(this.#visibility('address', field)));
    return [
      ...(name === 'always' || (!isCard && name !== 'never') ? [this.#name] : []),
      ...own,
      ...(asks('country') ? [this.#country] : []),
      ...(asks('postalCode') && this.#format ? [this.#postalCode] : []),
    ];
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
