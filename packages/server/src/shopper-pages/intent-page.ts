import type { Call } from '../http/route.ts';
import { hasExpiredVoucher } from '../intents/vouchers.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import { setupIntents } from '../setup-intents/table.ts';

type IntentCall = Pick<Call<{ client_secret?: string }>, 'scope' | 'id' | 'audience' | 'params'>;

/** A PaymentIntent or a SetupIntent. A page needs its client secret. */
export function openIntent(call: IntentCall) {
  return call.id.startsWith('seti_') ? setupIntents.open(call) : paymentIntents.open(call);
}

export async function intentPageOf(call: IntentCall) {
  const { object: intent, version } = await openIntent(call);
  return {
    intent,
    version: String(version),
    hasExpiredVoucher: await hasExpiredVoucher(call.scope, intent),
  };
}
