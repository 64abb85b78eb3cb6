import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import {
  setupAttempt,
  type SetupAttempt,
  type SetupIntent,
} from '@tillframe/protocol/objects/setup-intent';
import type { Attempt } from '../attempts/attempt.ts';
import { factsOf } from '../charges/method-details.ts';
import { filledIn } from '../payment-methods/catalog.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { setupAttempts } from './table.ts';

function methodDetailsOf(
  work: Work,
  attempt: Attempt,
  method: PaymentMethod,
): SetupAttempt['payment_method_details'] {
  const { type, card } = method;
  const three_d_secure = attempt.authentication?.details ?? null;
  const details = card
    ? { ...card, network: card.networks.preferred ?? card.brand, three_d_secure }
    : filledIn(work.methods.find(type)?.setupDetails ?? {}, factsOf(attempt, method));
  return setupAttempt.shape.payment_method_details.parse({ type, [type]: details });
}

export async function insertSetupAttempt(
  work: Work,
  attempt: Attempt,
  intent: SetupIntent,
  method: PaymentMethod,
) {
  const record: SetupAttempt = {
    id: attempt.recordId,
    object: 'setup_attempt',
    application: null,
    created: nowInSeconds(work),
    customer: intent.customer,
    customer_account: null,
    flow_directions: null,
    livemode: work.isLive,
    on_behalf_of: null,
    payment_method: method.id,
    payment_method_details: methodDetailsOf(work, attempt, method),
    setup_error: null,
    setup_intent: intent.id,
    status: 'processing',
    usage: intent.usage,
  };
  await setupAttempts.insert(work, record, {});
}

export async function updateSetupAttempt(
  work: Work,
  attempt: Attempt,
  status: SetupAttempt['status'],
): Promise<void> {
  const { object: method } = await paymentMethods.get(work, attempt.paymentMethodId);
  await setupAttempts.update(work, await setupAttempts.get(work, attempt.recordId), {
    payment_method_details: methodDetailsOf(work, attempt, method),
    setup_error: attempt.failure,
    status,
  });
}
