import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { invalidRequest, type ApiError } from '../http/api-error.ts';
import { allows, transition, type IntentEvent } from '../intents/state-machine.ts';
import type { Work } from '../scope.ts';
import { paymentIntents, type StoredIntent } from './table.ts';

/** `what` completes "You cannot …". */
export function unexpectedState(intent: PaymentIntent, what: string): ApiError {
  const reason =
    intent.status === 'succeeded' ? 'it has already succeeded' : `its status is ${intent.status}`;
  return invalidRequest(`You cannot ${what} this PaymentIntent because ${reason}.`, {
    code: 'payment_intent_unexpected_state',
    payment_intent: intent,
  });
}

export function assertAllows(intent: PaymentIntent, event: 'confirm' | 'cancel'): void {
  if (!allows(intent.status, event)) throw unexpectedState(intent, event);
}

/** The only place that changes an intent's status. */
export function moveIntent(
  work: Work,
  stored: StoredIntent,
  event: IntentEvent,
  changes: Partial<PaymentIntent> = {},
): Promise<StoredIntent> {
  const status = transition(stored.object.status, event);
  return paymentIntents.update(work, stored, { next_action: null, ...changes, status });
}
