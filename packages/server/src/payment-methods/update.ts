import { allowRedisplay, type PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type * as z from 'zod/mini';
import { asCardSource, isCardSource } from '../customers/card-sources.ts';
import { emitChange } from '../events/emit.ts';
import { invalidRequest } from '../http/api-error.ts';
import { billingDetailsParam, mergeBillingDetails } from '../params/contact.ts';
import { mergeMetadata, metadataParam } from '../params/metadata.ts';
import { hash, text, unsupported } from '../params/types.ts';
import type { Scope, Work } from '../scope.ts';
import { readExpiry } from './card-input.ts';
import { paymentMethods, type StoredMethod } from './table.ts';

export const updateParams = hash({
  allow_redisplay: allowRedisplay,
  billing_details: billingDetailsParam,
  card: hash({ exp_month: text(10), exp_year: text(10), networks: unsupported }),
  metadata: metadataParam,
  us_bank_account: unsupported,
});

type Params = z.infer<typeof updateParams>;

function updatedCard(scope: Scope, { card }: PaymentMethod, params: Params) {
  if (!params.card) return card;
  if (!card) throw invalidRequest('This PaymentMethod is not a card.', { param: 'card' });
  const { exp_month = String(card.exp_month), exp_year = String(card.exp_year) } = params.card;
  const { expMonth, expYear } = readExpiry(scope, exp_month, exp_year);
  return { ...card, exp_month: expMonth, exp_year: expYear };
}

export async function updateMethod(
  work: Work,
  stored: StoredMethod,
  params: Params,
): Promise<PaymentMethod> {
  const before = stored.object;
  const { object: method } = await paymentMethods.update(work, stored, {
    allow_redisplay: params.allow_redisplay ?? before.allow_redisplay,
    billing_details: mergeBillingDetails(before.billing_details, params.billing_details),
    card: updatedCard(work, before, params),
    metadata: mergeMetadata(before.metadata, params.metadata),
  });
  await emitChange(work, 'payment_method.updated', before, method);
  if (isCardSource(method) && method.customer) {
    await emitChange(work, 'customer.source.updated', asCardSource(before), asCardSource(method));
  }
  return method;
}
