import { threeDSecureDetails } from '@tillframe/protocol/objects/charge';
import { paymentError, threeDSecureRequest } from '@tillframe/protocol/objects/payment-intent';
import { textOrNull } from '@tillframe/protocol/objects/shared';
import * as z from 'zod/mini';

/** One try at moving money. It is committed before the acquirer hears of it, under this id. */
export const attemptRecord = z.object({
  id: z.string(),
  version: z.int(),
  /** The PaymentIntent that it pays. */
  ownerId: z.string(),
  paymentMethodId: z.string(),
  amount: z.int(),
  currency: z.string(),
  createdAt: z.int(),
  stage: z.enum([
    // The acquirer may have been called, and has not answered.
    'authorizing',
    // The shopper is with 3D Secure. No money can move.
    'authenticating',
    // The shopper is at the bank, where money can move at any moment.
    'redirected',
    'succeeded',
    'failed',
  ]),

  /** Unguessable: whoever holds it may act as this attempt's shopper. */
  actionToken: z.string(),
  origin: z.string(),
  returnUrl: textOrNull,
  usesSdk: z.boolean(),
  failsOnAction: z.boolean(),

  threeDSecure: threeDSecureRequest,
  session: z.nullable(
    z.object({ transactionId: z.string(), version: z.string(), methodUrl: textOrNull }),
  ),
  challenge: z.nullable(z.object({ acsUrl: z.string(), acsTransactionId: z.string() })),
  authentication: z.nullable(z.object({ details: threeDSecureDetails, value: textOrNull })),

  failure: z.nullable(paymentError),
});

export type Attempt = z.infer<typeof attemptRecord>;

export function awaitsShopper({ stage }: Attempt): boolean {
  return stage === 'authenticating' || stage === 'redirected';
}

export function isFinished({ stage }: Attempt): boolean {
  return stage === 'succeeded' || stage === 'failed';
}

/** The root of the pages and calls through which the shopper acts. */
export function actionPath(attempt: Attempt): string {
  return `/actions/${attempt.actionToken}`;
}
