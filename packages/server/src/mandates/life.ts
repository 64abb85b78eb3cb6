// A mandate is pending until the bank accepts it, and once inactive stays so.
import type { Mandate } from '@tillframe/protocol/objects/mandate';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type { Attempt } from '../attempts/attempt.ts';
import { emitChange } from '../events/emit.ts';
import { randomToken } from '../ids.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { mandates, type StoredMandate } from './table.ts';

function detailsOf(
  work: Work,
  type: string,
  status: Mandate['status'],
  internal: StoredMandate['internal'],
) {
  const details = work.methods
    .find(type)
    ?.mandate?.details({ ...internal, status, business: work.account.name });
  return { type, [type]: details ?? {} };
}

/** Does nothing for an attempt under a mandate that stood already. */
export async function insertMandate(
  work: Work,
  attempt: Attempt,
  method: PaymentMethod,
): Promise<void> {
  const { consent, amount, currency } = attempt;
  if (!consent?.acceptance) return;
  const isStanding =
    attempt.savesFor ?? method.customer ?? work.methods.find(method.type)?.mandate?.isStanding;
  const internal = {
    reference: randomToken(16).toUpperCase(),
    url: `${attempt.origin}/mandates/${work.account.id}/${consent.mandateId}`,
    attemptId: attempt.id,
    wasAccepted: false,
  };
  const mandate: Mandate = {
    id: consent.mandateId,
    object: 'mandate',
    created: nowInSeconds(work),
    customer_acceptance: consent.acceptance,
    livemode: work.isLive,
    payment_method: method.id,
    payment_method_details: detailsOf(work, method.type, 'pending', internal),
    status: 'pending',
    ...(isStanding
      ? { type: 'multi_use', multi_use: {} }
      : { type: 'single_use', single_use: { amount, currency } }),
  };
  await mandates.insert(work, mandate, internal);
}

async function move(work: Work, stored: StoredMandate, status: Mandate['status']): Promise<void> {
  const before = stored.object;
  if (before.status === status || before.status === 'inactive') return;
  const internal = {
    ...stored.internal,
    wasAccepted: stored.internal.wasAccepted || status === 'active',
  };
  const payment_method_details = detailsOf(
    work,
    before.payment_method_details.type,
    status,
    internal,
  );
  const { object: after } = await mandates.update(
    work,
    stored,
    { status, payment_method_details },
    internal,
  );
  await emitChange(work, 'mandate.updated', before, after);
}

async function mandateOf(work: Work, { consent }: Attempt): Promise<StoredMandate | undefined> {
  return consent && mandates.find(work, consent.mandateId);
}

export async function activateMandate(work: Work, attempt: Attempt): Promise<void> {
  const stored = await mandateOf(work, attempt);
  if (stored) await move(work, stored, 'active');
}

/** The attempt is over. Its mandate lives on only if it was accepted for more, and is not revoked. */
export async function finishMandate(
  work: Work,
  attempt: Attempt,
  isRevoked = false,
): Promise<void> {
  const stored = await mandateOf(work, attempt);
  if (!stored) return;
  const { status, type } = stored.object;
  if (isRevoked) await revokeMandatesOf(work, stored.object.payment_method);
  else if (status === 'pending' || type === 'single_use') await move(work, stored, 'inactive');
}

export async function revokeMandatesOf(work: Work, methodId: string): Promise<void> {
  for (const stored of await mandates.all(work, { parent: methodId }))
    await move(work, stored, 'inactive');
}
