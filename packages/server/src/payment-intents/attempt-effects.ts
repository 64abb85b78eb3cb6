// What the progress of an attempt does to its PaymentIntent.
import type { Charge } from '@tillframe/protocol/objects/charge';
import type { NextAction, PaymentError } from '@tillframe/protocol/objects/payment-intent';
import type { Attempt } from '../attempts/attempt.ts';
import type { ChargeSubject } from '../charges/record.ts';
import type { Work } from '../scope.ts';
import { moveIntent } from './moves.ts';
import { paymentIntents } from './table.ts';

function intentOf(work: Work, attempt: Attempt) {
  return paymentIntents.get(work, attempt.ownerId);
}

export async function chargeSubjectOf(work: Work, attempt: Attempt): Promise<ChargeSubject> {
  const { object: intent } = await intentOf(work, attempt);
  return {
    customer: intent.customer,
    description: intent.description,
    metadata: intent.metadata,
    payment_intent: intent.id,
    receipt_email: intent.receipt_email,
    shipping: intent.shipping,
    statement_descriptor: intent.statement_descriptor,
    statement_descriptor_suffix: intent.statement_descriptor_suffix,
    transfer_group: intent.transfer_group,
  };
}

export async function onActionRequired(work: Work, attempt: Attempt, action: NextAction) {
  await moveIntent(work, await intentOf(work, attempt), 'require_action', { next_action: action });
}

export async function onActionFinished(work: Work, attempt: Attempt) {
  await moveIntent(work, await intentOf(work, attempt), 'finish_action');
}

export async function onSucceeded(work: Work, attempt: Attempt, charge: Charge) {
  await moveIntent(work, await intentOf(work, attempt), 'succeed', {
    amount_received: charge.amount_captured,
    latest_charge: charge.id,
  });
}

export async function onFailed(work: Work, attempt: Attempt, failure: PaymentError) {
  const stored = await intentOf(work, attempt);
  await moveIntent(work, stored, 'fail', {
    last_payment_error: failure,
    latest_charge: failure.charge ?? stored.object.latest_charge,
    payment_method: null,
  });
}
