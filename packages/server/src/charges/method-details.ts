import { findMethod } from '@tillframe/protocol/methods/catalog';
import type { MethodDetails } from '@tillframe/protocol/methods/definition';
import { chargeMethodDetails, type Charge } from '@tillframe/protocol/objects/charge';
import type { CardDetails, PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import type { Attempt } from '../attempts/attempt.ts';

function cardChargeDetails(
  attempt: Attempt,
  card: CardDetails,
  isApproved: boolean,
): MethodDetails {
  const threeDSecure = attempt.authentication?.details ?? null;
  return {
    amount_authorized: isApproved ? attempt.amount : null,
    authorization_code: null,
    electronic_commerce_indicator: threeDSecure?.electronic_commerce_indicator ?? null,
    installments: null,
    mandate: null,
    network: card.networks.preferred ?? card.brand,
    network_transaction_id: null,
    three_d_secure: threeDSecure,
    transaction_link_id: null,
  };
}

/** `approval` is what the acquirer reported, if it approved. */
export function methodDetailsOf(
  attempt: Attempt,
  method: PaymentMethod,
  approval: MethodDetails | undefined,
): Charge['payment_method_details'] {
  const { type, card } = method;
  const added = card
    ? cardChargeDetails(attempt, card, approval !== undefined)
    : findMethod(type)?.chargeDetails;
  return chargeMethodDetails.parse({
    type,
    [type]: Object.assign({}, method[type], added, approval),
  });
}
