import { STRIPE_METHOD_TYPES } from '@tillframe/protocol/methods/stripe-types';
import {
  cancellationReason,
  threeDSecureRequest,
} from '@tillframe/protocol/objects/payment-intent';
import { INVALID_RETURN_URL, parseReturnUrl } from '@tillframe/protocol/return-url';
import * as z from 'zod/mini';
import { MAX_DESCRIPTOR_LENGTH } from '../charges/record.ts';
import { createdParam, pageParams } from '../http/lists.ts';
import { emailParam, shippingParam } from '../params/contact.ts';
import { metadataParam } from '../params/metadata.ts';
import { amountParam, currencyParam } from '../params/money.ts';
import {
  boolean,
  emptyable,
  hash,
  hashRequiring,
  id,
  list,
  optionalText,
  partlySupported,
  refusal,
  requiredText,
  text,
  unsupported,
} from '../params/types.ts';
import { methodDataParam, methodTypeParam } from '../payment-methods/params.ts';

const methodTypes = list(methodTypeParam);

const descriptor = emptyable(
  text(MAX_DESCRIPTOR_LENGTH).check(
    z.refine(
      (value) => !/[<>\\'"*]/.test(value),
      refusal(`{param} may not contain < > \\ ' " or *.`),
    ),
  ),
);

const returnUrl = requiredText().check(
  z.refine((url) => parseReturnUrl(url) !== undefined, refusal(INVALID_RETURN_URL, 'url_invalid')),
);

const cardOptions = hash({
  request_three_d_secure: threeDSecureRequest,
  capture_method: unsupported,
  cvc_token: unsupported,
  installments: unsupported,
  mandate_options: unsupported,
  moto: unsupported,
  network: unsupported,
  request_extended_authorization: unsupported,
  request_incremental_authorization: unsupported,
  request_multicapture: unsupported,
  request_overcapture: unsupported,
  require_cvc_recollection: unsupported,
  setup_future_usage: unsupported,
  three_d_secure: unsupported,
});

const otherMethodOptions: object = Object.fromEntries(
  STRIPE_METHOD_TYPES.map((type) => [type, unsupported]),
);

/** Parameters that create, update and confirm all take. */
const paymentTerms = {
  allowed_payment_method_types: emptyable(methodTypes),
  capture_method: partlySupported(['automatic', 'automatic_async'], ['manual']),
  excluded_payment_method_types: emptyable(methodTypes),
  payment_method: emptyable(id),
  payment_method_data: methodDataParam,
  payment_method_options: hash({ ...otherMethodOptions, card: emptyable(cardOptions) }),
  payment_method_types: methodTypes,
  receipt_email: emailParam,
  shipping: shippingParam,
  amount_details: unsupported,
  hooks: unsupported,
  payment_details: unsupported,
  setup_future_usage: unsupported,
};

/** Parameters that create and update take. */
const orderTerms = {
  description: optionalText(1000),
  metadata: metadataParam,
  statement_descriptor: descriptor,
  statement_descriptor_suffix: descriptor,
  transfer_group: optionalText(),
  application_fee_amount: unsupported,
  customer: unsupported,
  customer_account: unsupported,
  payment_method_configuration: unsupported,
  transfer_data: unsupported,
};

/** Parameters that create takes only with `confirm=true`. */
export const confirmationTerms = {
  error_on_requires_action: boolean,
  return_url: returnUrl,
  confirmation_token: unsupported,
  mandate: unsupported,
  mandate_data: unsupported,
  off_session: unsupported,
};

const clientTerms = { use_stripe_sdk: boolean, radar_options: unsupported };

export const createParams = hashRequiring(
  { amount: amountParam, currency: currencyParam },
  {
    ...paymentTerms,
    ...orderTerms,
    ...confirmationTerms,
    ...clientTerms,
    automatic_payment_methods: hashRequiring(
      { enabled: boolean },
      { allow_redirects: z.enum(['always', 'never']) },
    ),
    confirm: boolean,
    confirmation_method: partlySupported(['automatic'], ['manual']),
    on_behalf_of: unsupported,
  },
);

export const updateParams = hash({
  ...paymentTerms,
  ...orderTerms,
  amount: amountParam,
  currency: currencyParam,
});

export const retrieveParams = hash({ client_secret: id });

export const confirmParams = hash({
  ...paymentTerms,
  ...confirmationTerms,
  ...clientTerms,
  client_secret: id,
  amount_to_confirm: unsupported,
});

export const cancelParams = hash({ cancellation_reason: cancellationReason });

export const listParams = hash({
  ...pageParams,
  created: createdParam,
  customer: unsupported,
  customer_account: unsupported,
});

export type CreateParams = z.infer<typeof createParams>;
export type UpdateParams = z.infer<typeof updateParams>;
export type ConfirmParams = z.infer<typeof confirmParams>;
