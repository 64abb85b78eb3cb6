import type { ElementSettings } from '@tillframe/protocol/frames/element';
import { pickCountry } from '../billing/countries.ts';
import { normalizePostalCode } from '../billing/postal-codes.ts';
import type { ElementModel } from '../element/model.ts';
import { fieldsView } from '../fields/field-view.ts';
import { Field } from '../fields/field.ts';
import { applyAppearance } from '../styling/appearance.ts';
import { text } from '../text.ts';
import { createAddressFields, tidyPhone } from './address-fields.ts';
import { addressFormatOf } from './address-formats.ts';
import { readAddressOptions, type AddressOptions, type Contact } from './address-options.ts';

/** The `address` element. */
export class AddressForm implements ElementModel {
  #options: AddressOptions = { mode: 'billing' };
  #shownDefaults: string | undefined;
  readonly #inputs = createAddressFields(() => this.#options);

  /** Picks among the merchant's `contacts`, by index. Editing the address makes it a new one. */
  readonly #contact = new Field({
    name: 'contact',
    look: () => ({
      label: text('saved_addresses'),
      autocomplete: 'off',
      options: [
        ...(this.#options.contacts ?? []).map(({ name, address }, index) => ({
          value: String(index),
          label: `${name}, ${address?.line1}`,
        })),
        { value: '', label: text('new_address') },
      ],
    }),
  });

  async configure(settings: ElementSettings) {
    this.#options = readAddressOptions(settings.options);
    applyAppearance(settings);
    const { contacts, defaultValues, allowedCountries } = this.#options;
    const defaults = JSON.stringify([contacts, defaultValues]);
    if (defaults !== this.#shownDefaults) {
      this.#shownDefaults = defaults;
      const isUntouched = Object.values(this.#inputs).every(({ isEdited }) => !isEdited);
      this.#contact.reset(contacts?.length && !defaultValues && isUntouched ? '0' : '');
      this.#fill(defaultValues ?? (isUntouched ? contacts?.[0] : undefined), 'suggest');
    }
    const { country } = this.#inputs;
    const allowed = pickCountry(country.value, allowedCountries);
    if (allowed !== country.value) country.reset(allowed);
    this.#fitStateToCountry();
    return {};
  }

  #fill(
    { name, firstName, lastName, phone, address }: Contact = {},
    how: 'suggest' | 'reset',
  ): void {
    const [first, ...rest] = name?.split(' ') ?? [];
    const values: Record<string, string | null | undefined> = {
      ...address,
      name: name ?? [firstName, lastName].filter(Boolean).join(' '),
      firstName: firstName ?? first,
      lastName: lastName ?? rest.join(' '),
      country: pickCountry(address?.country, this.#options.allowedCountries),
      postalCode: address?.postal_code,
      phone,
    };
    for (const [key, field] of Object.entries(this.#inputs)) field[how](values[key] ?? '');
  }

  /** A list takes a state by its code or its name, and drops one of another country. */
  #fitStateToCountry(): void {
    const { state, country } = this.#inputs;
    const written = state.value.trim().toLowerCase();
    const options = addressFormatOf(country.value).state?.options;
    const listed = options?.find(({ value, label }) =>
      [value, label].some((name) => name.toLowerCase() === written),
    );
    if (options && state.value !== (listed?.value ?? '')) state.reset(listed?.value);
  }

  onInput(field: Field): void {
    if (field === this.#contact)
      this.#fill(field.value ? this.#options.contacts?.[Number(field.value)] : undefined, 'reset');
    else this.#contact.reset();
    // The code of a listed state means nothing in the next country.
    if (field === this.#inputs.country && this.#inputs.state.control instanceof HTMLSelectElement)
      this.#inputs.state.reset();
    this.#fitStateToCountry();
  }

  get fields(): Field[] {
    const { contacts, display, fields } = this.#options;
    const inputs = this.#inputs;
    const { order, hasCity, state, postal } = addressFormatOf(inputs.country.value);
    const isAsked = { city: hasCity, state, postalCode: postal };
    const names = display?.name === 'split' ? [inputs.firstName, inputs.lastName] : [inputs.name];
    return [
      ...(contacts?.length ? [this.#contact] : []),
      ...(fields?.name === 'never' ? [] : names),
      inputs.country,
      inputs.line1,
      inputs.line2,
      ...order.filter((name) => isAsked[name]).map((name) => inputs[name]),
      ...(fields?.phone === 'always' ? [inputs.phone] : []),
    ];
  }

  view() {
    return fieldsView(this.fields);
  }

  get #value() {
    const { fields } = this;
    const inputs = this.#inputs;
    const shown = (field: Field) => (fields.includes(field) ? field.value.trim() : '');
    const [firstName, lastName, postalCode] = [
      shown(inputs.firstName),
      shown(inputs.lastName),
      shown(inputs.postalCode),
    ];
    const { postal } = addressFormatOf(inputs.country.value);
    return {
      name: shown(inputs.name) || `${firstName} ${lastName}`.trim(),
      ...(fields.includes(inputs.firstName) && { firstName, lastName }),
      address: {
        line1: shown(inputs.line1),
        line2: shown(inputs.line2) || null,
        city: shown(inputs.city),
        state: shown(inputs.state),
        postal_code: (postal && normalizePostalCode(postalCode, postal)) ?? postalCode,
        country: inputs.country.value,
      },
      ...(fields.includes(inputs.phone) && { phone: tidyPhone(inputs.phone.value) }),
    };
  }

  get change() {
    const { fields } = this;
    return {
      elementMode: this.#options.mode,
      empty: fields.every((field) => !field.value || field === this.#inputs.country),
      complete: fields.every(({ problem }) => !problem),
      isNewAddress: !this.#contact.value,
      value: this.#value,
    };
  }

  clear(): void {
    this.#contact.reset();
    this.#fill({ address: { country: this.#inputs.country.value } }, 'reset');
  }

  submit() {
    const { name, address, phone } = this.#value;
    const details = { name: name || undefined, address, phone: phone || undefined };
    return this.#options.mode === 'billing' ? { billing: details } : { shipping: details };
  }
}
