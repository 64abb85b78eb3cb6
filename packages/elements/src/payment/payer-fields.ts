import type { BillingField } from '@tillframe/protocol/methods/definition';
import { countryOptions, pickCountry } from '../billing/countries.ts';
import { emailField, tidyEmail } from '../billing/email.ts';
import { checkPostalCode, normalizePostalCode, POSTAL_FORMATS } from '../billing/postal-codes.ts';
import { Field, required, type FieldLook } from '../fields/field.ts';
import { text } from '../text.ts';
import { visibilityOf, type PaymentOptions } from './options.ts';

function requiredField(name: string, look: () => FieldLook): Field {
  return new Field({ name, check: required, look: () => ({ maxLength: 200, ...look() }) });
}

/** The shopper's own details, for any method but the card. They are kept when the shopper switches. */
export class PayerFields {
  #options: PaymentOptions = {};
  #peers: string[] = [];

  readonly #name = requiredField('name', () => ({
    label: text('name'),
    autocomplete: 'billing name',
  }));
  readonly #email = emailField();

  readonly #country: Field = new Field({
    name: 'country',
    look: () => ({
      label: text('country'),
      autocomplete: 'billing country',
      options: countryOptions(),
    }),
  });

  /** By their names in the `fields` option. */
  readonly #address = {
    country: this.#country,
    line1: requiredField('addressLine1', () => ({
      label: text('line1'),
      autocomplete: 'billing address-line1',
    })),
    city: requiredField('locality', () => ({
      label: text('city'),
      autocomplete: 'billing address-level2',
      isNarrow: true,
    })),
    postalCode: new Field({
      name: 'postalCode',
      check: (value) =>
        this.#postalFormat ? checkPostalCode(value, this.#postalFormat) : required(value),
      look: () => ({
        label: text('postal_code'),
        autocomplete: 'billing postal-code',
        maxLength: 12,
        isNarrow: true,
      }),
    }),
  };

  get #postalFormat() {
    return POSTAL_FORMATS[this.#country.value];
  }

  configure(options: PaymentOptions, peers: string[]): void {
    this.#options = options;
    this.#peers = peers;
    const { name, email, address } = options.defaultValues?.billingDetails ?? {};
    this.#name.suggest(name);
    this.#email.suggest(email);
    // Only Bacs asks for an address.
    this.#country.suggest(pickCountry(address?.country ?? 'GB'));
    this.#address.line1.suggest(address?.line1);
    this.#address.city.suggest(address?.city);
    this.#address.postalCode.suggest(address?.postal_code);
  }

  clear(): void {
    const { country: _, ...address } = this.#address;
    for (const field of [this.#name, this.#email, ...Object.values(address)]) field.reset();
  }

  /** A method's own fields, with those of `needed` that no other element or the page provides. */
  around(type: string, needed: BillingField[], own: Field[]): Field[] {
    const hasAddress = this.#peers.includes('billing');
    const hasEmail = this.#peers.some(
      (peer) => peer === 'linkAuthentication' || peer === 'contactDetails',
    );
    const asks = (field: BillingField, ...path: string[]) => {
      const visibility = visibilityOf(this.#options, type, field, ...path);
      return visibility === 'always' || (needed.includes(field) && visibility !== 'never');
    };
    const address = Object.entries(this.#address).flatMap(([part, field]) =>
      asks('address', part) ? field : [],
    );
    return [
      ...(asks('name') && !hasAddress ? [this.#name] : []),
      ...(asks('email') && !hasEmail ? [this.#email] : []),
      ...own,
      ...(hasAddress ? [] : address),
    ];
  }

  /** What the shown fields hold, as `billing_details`. */
  details(shown: Field[]): object {
    const valueOf = (field: Field) => (shown.includes(field) ? field.value.trim() : undefined);
    const { country, line1, city, postalCode } = this.#address;
    const [email, code] = [valueOf(this.#email), valueOf(postalCode)];
    return {
      name: valueOf(this.#name),
      email: email && tidyEmail(email),
      address: {
        country: valueOf(country),
        line1: valueOf(line1),
        city: valueOf(city),
        postal_code:
          code && this.#postalFormat ? normalizePostalCode(code, this.#postalFormat) : code,
      },
    };
  }
}
