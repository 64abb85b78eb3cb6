// No account is debited without its holder's word: a mandate that stands, or a new one.
import type { CustomerAcceptance, Mandate } from '@tillframe/protocol/objects/mandate';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type { Attempt } from '../attempts/attempt.ts';
import { exclusiveParams, invalidRequest, missingParam } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { newId } from '../ids.ts';
import type { IntentParams } from '../intents/params.ts';
import { nowInSeconds, type Work } from '../scope.ts';
import { mandates } from './table.ts';

type Params = Pick<IntentParams, 'mandate_data'> & { mandate?: string };

function stands({ status, type }: Mandate): boolean {
  return status === 'active' && type === 'multi_use';
}

function acceptanceIn(
  work: Work,
  { userAgent }: Call<unknown>,
  data: Params['mandate_data'],
): CustomerAcceptance {
  const {
    type = 'online',
    accepted_at = nowInSeconds(work),
    online,
  } = data?.customer_acceptance ?? {};
  if (type === 'offline') return { accepted_at, type, offline: {} };
  if (data && !online) throw missingParam('mandate_data[customer_acceptance][online]');
  const isInferred = !online || online.infer_from_client;
  const user_agent = isInferred ? userAgent : (online.user_agent ?? null);
  return { accepted_at, type, online: { ip_address: online?.ip_address ?? null, user_agent } };
}

export async function consentFor(
  work: Work,
  call: Call<unknown>,
  params: Params,
  method: PaymentMethod,
): Promise<Attempt['consent']> {
  if (params.mandate) {
    if (params.mandate_data) throw exclusiveParams('mandate', 'mandate_data');
    const { object: named } = await mandates.get(work, params.mandate, 'mandate');
    if (stands(named) && named.payment_method === method.id) return { mandateId: named.id };
    const message =
      'This mandate is not active, is for a single payment, or is for another payment method.';
    throw invalidRequest(message, { code: 'payment_intent_mandate_invalid', param: 'mandate' });
  }

  const standing = (await mandates.all(work, { parent: method.id })).findLast(({ object }) =>
    stands(object),
  );
  if (standing && !params.mandate_data) return { mandateId: standing.object.id };
  // A page's confirm is the shopper's own act, under the mandate's text.
  if (params.mandate_data || call.audience === 'publishable') {
    return {
      mandateId: newId('mandate'),
      acceptance: acceptanceIn(work, call, params.mandate_data),
    };
  }
  const message = `This ${method.type} payment method has no active mandate. Collect the customer's consent, and pass mandate_data.`;
  throw invalidRequest(message, { code: 'parameter_missing', param: 'mandate_data' });
}
