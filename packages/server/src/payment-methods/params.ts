import { findMethod, METHODS } from '@tillframe/protocol/methods/catalog';
import type { MethodDefinition } from '@tillframe/protocol/methods/definition';
import { STRIPE_METHOD_TYPES } from '@tillframe/protocol/methods/stripe-types';
import { allowRedisplay } from '@tillframe/protocol/objects/payment-method';
import * as z from 'zod/mini';
import { echo, invalidRequest, notSupported } from '../http/api-error.ts';
import { billingDetailsParam } from '../params/contact.ts';
import { metadataParam } from '../params/metadata.ts';
import {
  emptyable,
  hash,
  hashRequiring,
  id,
  optionalText,
  refusal,
  requiredText,
  text,
  unsupported,
} from '../params/types.ts';

export const methodTypeParam = requiredText(100).check(
  z.refine(
    (type) => findMethod(type) !== undefined || STRIPE_METHOD_TYPES.includes(type),
    refusal('Invalid {param}: no payment method has this type.'),
  ),
);

export function requireMethod(type: string, param: string): MethodDefinition {
  const method = findMethod(type);
  if (method) return method;
  if (!STRIPE_METHOD_TYPES.includes(type)) {
    throw invalidRequest(`No payment method has the type ${echo(type)}.`, { param });
  }
  const supported = METHODS.map((known) => known.type).join(', ');
  throw notSupported(`the payment method type ${type}. It has ${supported}`, param);
}

/** The values are checked later, where a bad one becomes a card error that a shopper can read. */
export const cardParam = hash({
  number: text(100),
  exp_month: text(10),
  exp_year: text(10),
  cvc: optionalText(10),
  token: id,
  networks: hash({ preferred: optionalText(50) }),
});

function fieldsParam({ fields }: MethodDefinition) {
  const choices = fields.map(({ name, options }) => {
    const choice = emptyable(z.enum(options.map(({ value }) => value)));
    return [name, choice] as const;
  });
  return emptyable(hash(Object.fromEntries(choices)));
}

/** The hash of each other type. Stripe's remaining ones pass, so that `type` gets the error. */
const hashesByType: object = Object.fromEntries([
  ...STRIPE_METHOD_TYPES.map((type) => [type, z.optional(z.unknown())]),
  ...METHODS.map((method) => [method.type, z.optional(fieldsParam(method))]),
]);

const commonData = hashRequiring(
  { type: methodTypeParam },
  {
    allow_redisplay: allowRedisplay,
    billing_details: billingDetailsParam,
    card: cardParam,
    metadata: metadataParam,
    customer: unsupported,
    payment_method: unsupported,
    radar_options: unsupported,
  },
);

export const methodDataParam = z.strictObject({ ...hashesByType, ...commonData.shape });

export type MethodData = z.infer<typeof methodDataParam>;
export type CardParams = z.infer<typeof cardParam>;
