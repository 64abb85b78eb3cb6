import type { Address, BillingDetails, Shipping } from '@tillframe/protocol/objects/shared';
import { INVALID_RETURN_URL, parseReturnUrl } from '@tillframe/protocol/return-url';
import * as z from 'zod/mini';
import {
  emptyable,
  hash,
  hashRequiring,
  optionalText,
  refusal,
  requiredText,
  text,
} from './types.ts';

export const emailParam = emptyable(
  text(512).check(
    z.trim(),
    z.refine(
      (value) => /^[^\s@]+@[^\s@]+$/.test(value),
      refusal('Invalid email address in {param}.', 'email_invalid'),
    ),
  ),
);

export const returnUrlParam = requiredText().check(
  z.refine((url) => parseReturnUrl(url) !== undefined, refusal(INVALID_RETURN_URL, 'url_invalid')),
);

/** Where a hosted page sends its shopper. */
export const pageUrlParam = requiredText().check(
  z.refine(
    (url) => parseReturnUrl(url) !== undefined,
    refusal(INVALID_RETURN_URL.replace('The return_url', '{param}'), 'url_invalid'),
  ),
);

export const webUrlParam = requiredText().check(
  z.refine(
    (url) => /^https?:$/.test(parseReturnUrl(url)?.protocol ?? ''),
    refusal('{param} must be a full http(s) URL.', 'url_invalid'),
  ),
);

export const countryParam = text().check(
  z.trim(),
  z.toUpperCase(),
  z.refine(
    (value) => /^[A-Z]{2}$/.test(value),
    refusal('Invalid {param}: pass a two-letter ISO 3166-1 code, such as US.'),
  ),
);

export const addressParam = hash({
  city: optionalText(),
  country: emptyable(countryParam),
  line1: optionalText(),
  line2: optionalText(),
  postal_code: optionalText(),
  state: optionalText(),
});

export const billingDetailsParam = hash({
  address: emptyable(addressParam),
  email: emailParam,
  name: optionalText(),
  phone: optionalText(),
  tax_id: optionalText(),
});

export const shippingParam = emptyable(
  z.pipe(
    hashRequiring(
      { address: addressParam, name: requiredText() },
      { carrier: optionalText(), phone: optionalText(), tracking_number: optionalText() },
    ),
    z.transform((shipping): Shipping => ({
      carrier: null,
      phone: null,
      tracking_number: null,
      ...shipping,
      address: { ...NO_ADDRESS, ...shipping.address },
    })),
  ),
);

/** Whom to ship to, without the parcel's own details. */
export const recipientParam = emptyable(
  z.pipe(
    hashRequiring({ address: addressParam, name: requiredText() }, { phone: optionalText() }),
    z.transform(({ address, name, phone = null }) => ({
      address: { ...NO_ADDRESS, ...address },
      name,
      phone,
    })),
  ),
);

export const NO_ADDRESS: Address = {
  city: null,
  country: null,
  line1: null,
  line2: null,
  postal_code: null,
  state: null,
};

export const NO_BILLING_DETAILS: BillingDetails = {
  address: NO_ADDRESS,
  email: null,
  name: null,
  phone: null,
  tax_id: null,
};

export function mergeBillingDetails(
  current: BillingDetails,
  changes: z.infer<typeof billingDetailsParam> = {},
): BillingDetails {
  const address =
    changes.address === null ? NO_ADDRESS : { ...current.address, ...changes.address };
  return { ...current, ...changes, address };
}
