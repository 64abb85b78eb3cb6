// A shopper who has a voucher may change their mind, and pay another way.
import type { Attempt } from '../attempts/attempt.ts';
import { advance, changeAttempt } from '../attempts/engine.ts';
import { ABANDONED } from '../attempts/failures.ts';
import { failAttempt } from '../attempts/finish.ts';
import { findLiveAttempt } from '../attempts/queries.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';
import type { Intent } from './intent-table.ts';

/** After a voucher's last day, the intent is `processing` for some days, in case it was paid just in time. */
async function isExpiredVoucher(scope: Scope, attempt: Attempt): Promise<boolean> {
  const { stage, history, expiresAt = Infinity } = attempt;
  if (stage !== 'pending' || (history.at(-1)?.at ?? 0) < expiresAt) return false;
  const { type } = (await paymentMethods.get(scope, attempt.paymentMethodId)).object;
  return Boolean(scope.methods.find(type)?.instructions?.graceDays);
}

export async function hasExpiredVoucher(scope: Scope, intent: Intent): Promise<boolean> {
  const attempt = intent.status === 'processing' && (await findLiveAttempt(scope, intent.id));
  return attempt ? isExpiredVoucher(scope, attempt) : false;
}

/** Asks the bank first. Money that arrives for the voucher afterwards is sent back. */
export async function giveUpVoucher(scope: Scope, intent: Intent): Promise<void> {
  const isUnpaid = async (attempt: Attempt) =>
    attempt.stage === 'instructed' || isExpiredVoucher(scope, attempt);
  const found = await findLiveAttempt(scope, intent.id);
  if (!found || !(await isUnpaid(found))) return;
  const latest = await advance(scope, found);
  if (await isUnpaid(latest))
    await changeAttempt(scope, latest, (work, current) => failAttempt(work, current, ABANDONED));
}
