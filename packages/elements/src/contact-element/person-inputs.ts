// The name and the phone number of the Address Element.
import type { TextKey } from '@tillframe/protocol/text/english';
import { Field, required, type FieldLook, type Problem } from '../fields/field.ts';
import { text } from '../text.ts';
import type { AddressOptions, Contact } from './address-options.ts';
import { normalizePhone } from './phone.ts';

/** Each form of the name, from whichever is given. */
export function namesOf({ name, firstName, lastName }: Contact) {
  const [first = '', ...rest] = name?.trim().split(/\s+/) ?? [];
  return {
    name: name ?? [firstName, lastName].filter(Boolean).join(' '),
    firstName: firstName ?? first,
    lastName: lastName ?? rest.join(' '),
  };
}

/** The inputs' names are Stripe's, which test suites select by. */
export function createPersonInputs(options: () => AddressOptions, country: () => string) {
  function lookOf(label: TextKey, token: string): FieldLook {
    return { label: text(label), autocomplete: `${options().mode} ${token}`, maxLength: 200 };
  }

  const needsPhone = () => options().validation?.phone?.required === 'always';

  function checkPhone(value: string): Problem | undefined {
    if (value.trim())
      return normalizePhone(value, country()) ? undefined : { code: 'invalid_phone' };
    return needsPhone() ? required(value) : undefined;
  }

  return {
    name: new Field({
      name: 'name',
      check: required,
      look: () =>
        options().display?.name === 'organization'
          ? lookOf('organization', 'organization')
          : lookOf('name', 'name'),
    }),
    firstName: new Field({
      name: 'firstName',
      check: required,
      look: () => ({ ...lookOf('first_name', 'given-name'), isNarrow: true }),
    }),
    lastName: new Field({
      name: 'lastName',
      check: required,
      look: () => ({ ...lookOf('last_name', 'family-name'), isNarrow: true }),
    }),
    phone: new Field({
      name: 'phone',
      check: checkPhone,
      look: () => ({
        ...lookOf('phone', 'tel'),
        ...(!needsPhone() && { label: text('optional_field', { label: text('phone') }) }),
        inputMode: 'tel',
      }),
    }),
  };
}
