import type { MethodForm } from '@tillframe/protocol/methods/definition';
import { cardParams, cvcField, expiryField, numberField } from '../card/card-fields.ts';
import { brandOf } from '../card/number.ts';
import { Field } from '../fields/field.ts';
import { textOr } from '../text.ts';

export interface MethodFields {
  fields: Field[];
  /** The hash that goes to the gateway under the method's type. */
  params(): object;
}

function createCardFields(): MethodFields {
  const [number, expiry] = [numberField('number'), expiryField('expiry')];
  const cvc = cvcField(() => brandOf(number.value)?.code.size);
  return {
    fields: [number, expiry, cvc],
    params: () => cardParams({ number: number.value, expiry: expiry.value, cvc: cvc.value }),
  };
}

/** Any method but the card is described by the gateway, as data. */
export function createMethodFields(method: MethodForm): MethodFields {
  if (method.type === 'card') return createCardFields();
  const fields = method.fields.map(
    ({ name, label, placeholder, options }) =>
      new Field({
        name,
        look: () => ({
          label: textOr(name, label),
          autocomplete: 'off',
          options: [{ value: '', label: textOr(`${name}_placeholder`, placeholder) }, ...options],
        }),
      }),
  );
  const params = () =>
    Object.fromEntries(
      fields.map(({ definition, value }) => [definition.name, value || undefined]),
    );
  return { fields, params };
}
