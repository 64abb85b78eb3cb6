import type { Message } from '@tillframe/protocol/acquirer';
import { threeDSecureDetails } from '@tillframe/protocol/objects/charge';
import { futureUsage, paymentError, threeDSecureRequest } from '@tillframe/protocol/objects/intent';
import { textOrNull } from '@tillframe/protocol/objects/shared';
import * as z from 'zod/mini';
import type { JobKind, JobName } from '../jobs/queue.ts';
import type { Scope } from '../scope.ts';

/** What an attempt is asked to do. */
const attemptTerms = z.object({
  ownerKind: z.enum(['payment_intent', 'setup_intent', 'charge']),
  ownerId: z.string(),
  /** The id of the Charge or SetupAttempt that shows it to the merchant. */
  recordId: z.string(),
  paymentMethodId: z.string(),
  purpose: z.enum(['sale', 'hold', 'setup']),
  amount: z.int(),
  currency: z.string(),
  /** How the method may be used afterwards. */
  savesFor: z.nullable(futureUsage),
  threeDSecure: threeDSecureRequest,

  /** `away` is off session. `unreachable` is a caller that can show the shopper no action. */
  shopper: z.enum(['present', 'away', 'unreachable']),
  /** After 3D Secure, it waits for the merchant's server to confirm again. */
  isConfirmedManually: z.boolean(),
  origin: z.string(),
  returnUrl: textOrNull,
  usesSdk: z.boolean(),
});

/** One try at moving money. It is committed before the acquirer hears of it, under this id. */
export const attemptRecord = z.object({
  ...attemptTerms.shape,
  id: z.string(),
  version: z.int(),
  createdAt: z.int(),
  stage: z.enum([
    // The acquirer may have been called, and has not answered.
    'authorizing',
    // The shopper is with 3D Secure. No money can move.
    'authenticating',
    // 3D Secure has passed, and the merchant has yet to confirm again.
    'authenticated',
    // The shopper is at the bank, where money can move at any moment.
    'redirected',
    // No answer came for too long. Whatever the acquirer did is being undone.
    'reversing',
    'held',
    'capturing',
    'succeeded',
    // Held, and then let go.
    'released',
    'failed',
  ]),
  /** Unguessable: whoever holds it may act as this attempt's shopper. */
  actionToken: z.string(),

  acquirer: z.string(),
  /** It may have been sent more than once, so a refusal of one request proves nothing. */
  isInDoubt: z.boolean(),
  /** The merchant has been told that the outcome is not known yet. */
  isDelayed: z.boolean(),

  session: z.nullable(
    z.object({ transactionId: z.string(), version: z.string(), methodUrl: textOrNull }),
  ),
  challenge: z.nullable(z.object({ acsUrl: z.string(), acsTransactionId: z.string() })),
  authentication: z.nullable(z.object({ details: threeDSecureDetails, value: textOrNull })),

  /** When a hold lapses, in milliseconds. */
  captureBefore: z.nullable(z.int()),
  captureAmount: z.nullable(z.int()),
  /** What the acquirer had taken after all, and gave back, when the attempt was reversed. */
  returnedAmount: z.int(),
  failure: z.nullable(paymentError),
});

export type AttemptTerms = z.infer<typeof attemptTerms>;
export type Attempt = z.infer<typeof attemptRecord>;

/** It waits for the shopper or for a second confirm, and may be given up. */
export function isWaiting({ stage }: Attempt): boolean {
  return stage === 'authenticating' || stage === 'authenticated' || stage === 'redirected';
}

/** Only the acquirer's answer can take it further. */
export function isUnsettled({ stage }: Attempt): boolean {
  return stage === 'authorizing' || stage === 'capturing' || stage === 'reversing';
}

/** The root of the pages and calls through which the shopper acts. */
export function actionPath(attempt: Attempt): string {
  return `/actions/${attempt.actionToken}`;
}

export function messageAbout(scope: Scope, attempt: Attempt): Message {
  return { reference: { account: scope.account.id, attempt: attempt.id }, at: scope.clock.now() };
}

/** A job that talks to the attempt's acquirer. */
export function acquirerJob(kind: JobKind, attempt: Attempt, subject = attempt.id): JobName {
  return { kind, subject, lane: `acquirer/${attempt.acquirer}` };
}

export function advanceJob(attempt: Attempt): JobName {
  return acquirerJob('advance_attempt', attempt);
}
