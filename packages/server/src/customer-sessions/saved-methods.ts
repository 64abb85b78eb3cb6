import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import { noSuchObject } from '../http/api-error.ts';
import { paymentMethods, type StoredMethod } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';
import type { StoredSession } from './table.ts';

function isShownIn({ customer, components }: StoredSession, method: PaymentMethod): boolean {
  const { features } = components.payment_element;
  return (
    method.customer === customer &&
    features.payment_method_redisplay === 'enabled' &&
    features.payment_method_allow_redisplay_filters.includes(method.allow_redisplay)
  );
}

/** Newest first. */
export async function savedMethodsOf(
  scope: Scope,
  session: StoredSession,
): Promise<PaymentMethod[]> {
  return (await paymentMethods.all(scope, { customer: session.customer, kind: 'card' }))
    .map(({ object }) => object)
    .filter((method) => isShownIn(session, method))
    .toReversed()
    .slice(0, session.components.payment_element.features.payment_method_redisplay_limit);
}

/** A session reaches only the methods that it would show. */
export async function getSavedMethod(
  scope: Scope,
  session: StoredSession,
  id: string,
  param?: string,
): Promise<StoredMethod> {
  const stored = await paymentMethods.find(scope, id);
  if (!stored || !isShownIn(session, stored.object)) throw noSuchObject('PaymentMethod', id, param);
  return stored;
}
