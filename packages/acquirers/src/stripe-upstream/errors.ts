import { Stripe } from 'stripe';

const { StripeCardError, StripeConnectionError, StripeError, StripeInvalidRequestError } =
  Stripe.errors;

/** The upstream has looked at the request, and said no. Any other failure may have had an effect. */
export function isRejection(error: unknown): error is Stripe.errors.StripeError {
  return error instanceof StripeCardError || error instanceof StripeInvalidRequestError;
}

/** An upstream's message can quote a key or a card, so only its codes are passed on. */
export function describe(error: unknown): string {
  if (error instanceof StripeConnectionError) return 'The connection to the upstream failed.';
  if (!(error instanceof StripeError))
    return error instanceof Error ? error.message : String(error);
  const { statusCode = 'no JSON', rawType, code, param, requestId } = error;
  const facts = [statusCode, rawType, code, param, requestId].filter(Boolean);
  return `The upstream answered: ${facts.join(', ')}.`;
}
