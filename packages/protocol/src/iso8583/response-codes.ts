// Field 39. Those with a letter, and 46 and 78, are the card networks' additions to the standard.

export const RESPONSE = {
  approved: '00',
  doNotHonor: '05',
  invalidTransaction: '12',
  invalidCardNumber: '14',
  noSuchRecord: '25',
  formatError: '30',
  notSupported: '40',
  cutoffInProgress: '90',
  duplicate: '94',
} as const;

export const APPROVALS = ['00', '08', '11'];

/** To a verification of no amount alone: "no reason to decline". */
export const VERIFIED = '85';

/** The host itself turned the message away, and no issuer saw it. */
export const REFUSALS = ['03', '30', '31', '90', '92'];

/** In progress, approved in part, answered too late, a duplicate, a malfunction: money may have moved. */
export const DOUBTS = ['09', '10', '32', '68', '94', '96'];

/** By Stripe's decline code. */
const DECLINES: Record<string, string[]> = {
  authentication_required: ['1A'],
  call_issuer: ['01', '02'],
  card_not_supported: ['56'],
  card_velocity_exceeded: ['61'],
  do_not_honor: ['05'],
  expired_card: ['54', '33'],
  fraudulent: ['59', '34'],
  incorrect_cvc: ['N7'],
  incorrect_number: ['14', '15'],
  insufficient_funds: ['51'],
  invalid_account: ['46', '39', '52', '53', '78'],
  invalid_amount: ['13'],
  issuer_not_available: ['91'],
  lost_card: ['41'],
  no_action_taken: ['21'],
  pickup_card: ['04', '07'],
  processing_error: ['06', '20', '22'],
  reenter_transaction: ['19'],
  restricted_card: ['62', '36'],
  revocation_of_all_authorizations: ['R3'],
  revocation_of_authorization: ['R1'],
  security_violation: ['63'],
  service_not_allowed: ['40', '58'],
  stolen_card: ['43'],
  stop_payment_order: ['R0'],
  transaction_not_allowed: ['57', '12', '93'],
  withdrawal_count_limit_exceeded: ['65'],
};

export function declineCodeOf(responseCode: string): string {
  const found = Object.entries(DECLINES).find(([, codes]) => codes.includes(responseCode));
  return found?.[0] ?? 'generic_decline';
}

export function responseCodeOf(declineCode: string): string {
  return DECLINES[declineCode]?.[0] ?? RESPONSE.doNotHonor;
}
