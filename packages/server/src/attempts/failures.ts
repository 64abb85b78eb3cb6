import type { Decline } from '@tillframe/protocol/acquirer';
import type { PaymentError } from '@tillframe/protocol/objects/intent';
import { ApiError, type ErrorBody } from '../http/api-error.ts';
import type { Attempt } from './attempt.ts';

const DECLINED = 'Your card was declined.';

/** How a decline code departs from a plain `card_declined`. A thief is not told why. */
const CARD_DECLINES: Record<string, Partial<PaymentError>> = {
  authentication_required: {
    code: 'authentication_required',
    message: 'Your card was declined. This payment needs you to authenticate.',
    advice_code: undefined,
  },
  card_velocity_exceeded: { message: 'Your card was declined because it has reached its limit.' },
  expired_card: {
    code: 'expired_card',
    message: 'Your card has expired.',
    param: 'exp_month',
    advice_code: 'confirm_card_data',
  },
  fraudulent: { advice_code: 'do_not_try_again' },
  incorrect_cvc: {
    code: 'incorrect_cvc',
    message: "Your card's security code is incorrect.",
    param: 'cvc',
    advice_code: 'confirm_card_data',
  },
  insufficient_funds: { message: 'Your card has insufficient funds.' },
  lost_card: { advice_code: 'do_not_try_again' },
  processing_error: {
    code: 'processing_error',
    message: 'An error occurred while processing your card. Try again in a moment.',
  },
  stolen_card: { advice_code: 'do_not_try_again' },
};

export function declineError(methodType: string, decline: Decline): PaymentError {
  const cause = { decline_code: decline.code, network_decline_code: decline.networkCode };
  if (methodType !== 'card') {
    const message = 'The payment was not approved. Try again, or pay another way.';
    return { type: 'card_error', code: 'payment_method_provider_decline', message, ...cause };
  }
  return {
    type: 'card_error',
    code: 'card_declined',
    message: DECLINED,
    advice_code: 'try_again_later',
    ...cause,
    ...CARD_DECLINES[decline.code],
  };
}

export const AUTHENTICATION_FAILED: PaymentError = {
  type: 'invalid_request_error',
  code: 'payment_intent_authentication_failure',
  message: 'We were unable to authenticate your payment. Try again, or pay another way.',
};

export const AUTHENTICATION_CANCELED: PaymentError = {
  ...AUTHENTICATION_FAILED,
  decline_code: 'authentication_canceled',
  message: 'You canceled the authentication, and were not charged. Try again, or pay another way.',
};

export const ACTION_REFUSED: PaymentError = {
  type: 'card_error',
  code: 'authentication_required',
  decline_code: 'authentication_required',
  message: 'This payment needs an action from the customer, and this request cannot ask for one.',
};

/** No acquirer would take the attempt, or its outcome stayed unknown and it was reversed. */
export const NOT_PROCESSED: PaymentError = {
  type: 'card_error',
  code: 'processing_error',
  decline_code: 'processing_error',
  advice_code: 'try_again_later',
  message: 'The payment could not be processed, and you were not charged. Try again in a moment.',
};

export const EXPIRED: PaymentError = {
  type: 'invalid_request_error',
  code: 'payment_intent_payment_attempt_expired',
  message: 'The payment was not completed in time. Try again.',
};

export const ABANDONED: PaymentError = {
  type: 'invalid_request_error',
  code: 'payment_intent_payment_attempt_failed',
  message: 'This attempt was given up before the customer had completed it.',
};

const SETUP_CODES: Record<string, string> = {
  [AUTHENTICATION_FAILED.code]: 'setup_intent_authentication_failure',
  [EXPIRED.code]: 'setup_intent_setup_attempt_expired',
  [ABANDONED.code]: 'setup_attempt_failed',
};

/** A SetupIntent has codes of its own for the same failures. */
export function inWordsOf({ purpose }: Attempt, error: PaymentError): PaymentError {
  return purpose === 'setup' ? { ...error, code: SETUP_CODES[error.code] ?? error.code } : error;
}

/** The response to a request whose attempt failed. */
export function failureOf(failure: PaymentError, details: Partial<ErrorBody> = {}): ApiError {
  return new ApiError(failure.type === 'card_error' ? 402 : 400, { ...failure, ...details });
}
