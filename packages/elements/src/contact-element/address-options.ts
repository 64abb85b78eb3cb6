import * as v from 'valibot';
import { readOptions, warnOfIgnored } from '../element/options.ts';

const text = v.nullish(v.string());
const when = v.optional(v.picklist(['always', 'never', 'auto']));

const contact = v.object({
  name: text,
  firstName: text,
  lastName: text,
  phone: text,
  address: v.optional(
    v.object({
      line1: text,
      line2: text,
      city: text,
      state: text,
      postal_code: text,
      country: text,
    }),
  ),
});

const addressOptions = v.object({
  mode: v.picklist(['shipping', 'billing']),
  allowedCountries: v.nullish(v.array(v.string())),
  autocomplete: v.optional(v.object({ mode: v.string() })),
  blockPoBox: v.optional(v.boolean()),
  contacts: v.optional(v.array(contact)),
  defaultValues: v.optional(contact),
  display: v.optional(
    v.object({ name: v.optional(v.picklist(['full', 'split', 'organization'])) }),
  ),
  fields: v.optional(v.object({ name: when, phone: when })),
  validation: v.optional(v.object({ phone: v.optional(v.object({ required: when })) })),
});

export type Contact = v.InferOutput<typeof contact>;
export type AddressOptions = v.InferOutput<typeof addressOptions>;

export function readAddressOptions(given: object): AddressOptions {
  const options = readOptions(addressOptions, given);
  if (options.autocomplete?.mode === 'google_maps_api') warnOfIgnored('Looking up addresses');
  return options;
}
