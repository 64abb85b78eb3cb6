import type { Approval } from '@tillframe/protocol/acquirer';
import { findMethod } from '@tillframe/protocol/methods/catalog';
import type { MethodDetails } from '@tillframe/protocol/methods/definition';
import { chargeMethodDetails, type Charge } from '@tillframe/protocol/objects/charge';
import type {
  CardChecks,
  CardDetails,
  PaymentMethod,
} from '@tillframe/protocol/objects/payment-method';
import type { Attempt } from '../attempts/attempt.ts';
import { SECOND } from '../durations.ts';

interface Findings {
  approval?: Approval;
  /** Those of this attempt. A saved card keeps the results of earlier ones. */
  checks?: CardChecks;
}

function cardChargeDetails(
  attempt: Attempt,
  card: CardDetails,
  { approval, checks }: Findings,
): MethodDetails {
  const threeDSecure = attempt.authentication?.details ?? null;
  return {
    amount_authorized: approval ? attempt.amount : null,
    authorization_code: null,
    capture_before: attempt.captureBefore ? Math.floor(attempt.captureBefore / SECOND) : undefined,
    checks: checks ?? card.checks,
    electronic_commerce_indicator: threeDSecure?.electronic_commerce_indicator ?? null,
    installments: null,
    mandate: null,
    network: card.networks.preferred ?? card.brand,
    network_transaction_id: null,
    three_d_secure: threeDSecure,
    transaction_link_id: null,
  };
}

export function methodDetailsOf(
  attempt: Attempt,
  method: PaymentMethod,
  findings: Findings,
): Charge['payment_method_details'] {
  const { type, card } = method;
  const added = card ? cardChargeDetails(attempt, card, findings) : findMethod(type)?.chargeDetails;
  return chargeMethodDetails.parse({
    type,
    [type]: Object.assign({}, method[type], added, findings.approval?.details),
  });
}
