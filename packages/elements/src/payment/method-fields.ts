import type { MethodForm } from '@tillframe/protocol/methods/definition';
import { Field } from '../fields/field.ts';

export interface MethodFields {
  fields: Field[];
  /** The hash that goes to the gateway under the method's type. */
  params(): object;
}

/** The fields of a method that the gateway describes as data. */
export function createDescribedFields(method: MethodForm): MethodFields {
  const fields = method.fields.map(
    ({ name, label, placeholder, options }) =>
      new Field({
        name,
        look: () => ({
          label,
          autocomplete: 'off',
          options: [{ value: '', label: placeholder }, ...options],
        }),
      }),
  );
  const params = () =>
    Object.fromEntries(
      fields.map(({ definition, value }) => [definition.name, value || undefined]),
    );
  return { fields, params };
}
