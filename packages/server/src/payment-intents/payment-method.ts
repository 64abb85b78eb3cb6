import { MAXIMUM_BY_BRAND } from '@tillframe/protocol/methods/card';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import { findLiveAttempt } from '../attempts/queries.ts';
import { invalidRequest } from '../http/api-error.ts';
import { amountTooLarge } from '../params/money.ts';
import { resolveMethod, type MethodChoice } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';

/** Finds or saves the chosen method, and refuses one that cannot pay this intent. */
export async function methodFor(
  work: Work,
  intent: PaymentIntent,
  choice: MethodChoice,
): Promise<PaymentMethod> {
  const { object: method } = await resolveMethod(work, choice);
  if (!intent.payment_method_types.includes(method.type)) {
    const message = `This PaymentIntent does not take a ${method.type} payment method. It takes ${intent.payment_method_types.join(', ')}.`;
    throw invalidRequest(message, {
      code: 'payment_intent_incompatible_payment_method',
      param: 'payment_method',
    });
  }
  const maximum = method.card && MAXIMUM_BY_BRAND[method.card.brand];
  if (maximum && intent.amount > maximum) throw amountTooLarge(maximum, intent.currency);

  if (
    typeof choice === 'string' &&
    (await findLiveAttempt(work, { payment_method_id: method.id }))
  ) {
    const message =
      'This PaymentMethod was previously used without being attached to a Customer, and may not be used again.';
    throw invalidRequest(message, {
      code: 'payment_method_unexpected_state',
      param: 'payment_method',
    });
  }
  return method;
}
