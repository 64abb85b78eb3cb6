import { taxBehavior } from '@tillframe/protocol/objects/product';
import type * as z from 'zod/mini';
import { discountsParam } from '../coupons/discounts.ts';
import { metadataParam } from '../params/metadata.ts';
import { currencyParam } from '../params/money.ts';
import {
  boolean,
  decimal,
  hash,
  hashRequiring,
  id,
  integer,
  optionalText,
  unsignedDecimal,
  unsupported,
} from '../params/types.ts';
import { priceDataParam } from '../products/params.ts';
import { taxRatesParam } from '../tax-rates/table.ts';
import { DECIMAL_PLACES, LARGEST_LINE } from '../totals/arithmetic.ts';

const signedAmount = integer(-LARGEST_LINE, LARGEST_LINE);

/** What an item takes, wherever it is made or changed. `price` and `unit_amount` are the older spellings. */
export const itemTerms = {
  amount: signedAmount,
  description: optionalText(),
  discountable: boolean,
  discounts: discountsParam,
  metadata: metadataParam,
  period: hashRequiring({ end: integer(0), start: integer(0) }, {}),
  price: id,
  price_data: priceDataParam,
  pricing: hash({ price: id }),
  quantity: integer(0, LARGEST_LINE),
  quantity_decimal: unsignedDecimal(DECIMAL_PLACES),
  tax_rates: taxRatesParam,
  unit_amount: signedAmount,
  unit_amount_decimal: decimal(DECIMAL_PLACES),
  // These two bear only on automatic tax.
  tax_behavior: taxBehavior,
  tax_code: optionalText(),
  invoicing_rules: unsupported,
  tax_amounts: unsupported,
};

export const updateParams = hash(itemTerms);

export const createParams = hashRequiring(
  { customer: id },
  {
    ...itemTerms,
    currency: currencyParam,
    invoice: id,
    customer_account: unsupported,
    subscription: unsupported,
  },
);

export type ItemParams = z.infer<typeof updateParams> & { currency?: string };
export type CreateParams = z.infer<typeof createParams>;
