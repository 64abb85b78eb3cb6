// Asks the outside world what has become of an attempt. Nothing here writes.
import {
  Refused,
  type Authentication,
  type Authorization,
  type Capture,
  type Instructed,
  type Pending,
  type Purchase,
  type ThreeDSecureSession,
  type Verdict,
} from '@tillframe/protocol/acquirer';
import type { Card } from '@tillframe/protocol/card-directory';
import { DAY } from '../durations.ts';
import { revealCard } from '../payment-methods/card.ts';
import { revealFields } from '../payment-methods/fields.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';
import { actionPath, messageAbout, timeToActOf, type Attempt } from './attempt.ts';

export type Step =
  | { kind: 'verdict'; verdict: Verdict }
  | { kind: 'redirect'; url: string }
  | { kind: 'instructions'; answer: Instructed }
  | { kind: 'pending'; answer: Pending }
  | { kind: 'authenticate'; session: ThreeDSecureSession }
  | { kind: 'authenticated'; authentication: Authentication }
  | { kind: 'never_arrived' }
  | { kind: 'refused'; refusal: Refused }
  | { kind: 'capture'; capture: Capture }
  | { kind: 'reversed'; returnedAmount: number; askAgainInMs?: number };

function purchaseOf(scope: Scope, attempt: Attempt): Purchase {
  const { amount, currency } = attempt;
  return { ...messageAbout(scope, attempt), amount, currency, merchantName: scope.account.name };
}

function stepFor(answer: Authorization): Step {
  if (answer.status === 'redirect') return { kind: 'redirect', url: answer.url };
  if (answer.status === 'instructions') return { kind: 'instructions', answer };
  if (answer.status === 'pending') return { kind: 'pending', answer };
  if (answer.status !== 'authentication_required') return { kind: 'verdict', verdict: answer };
  return { kind: 'verdict', verdict: { status: 'declined', decline: { code: answer.status } } };
}

/** For the first call of a send alone: once the acquirer has answered one, it knows the reference. */
function asRefusal(error: unknown): Step {
  if (error instanceof Refused) return { kind: 'refused', refusal: error };
  throw error;
}

async function beginAuthentication(scope: Scope, attempt: Attempt, card: Card): Promise<Step> {
  const begun = await scope.acquirers.ask(attempt.acquirer, 'beginAuthentication', {
    ...purchaseOf(scope, attempt),
    card,
    preferChallenge: attempt.threeDSecure === 'challenge',
  });
  return 'session' in begun
    ? { kind: 'authenticate', ...begun }
    : { kind: 'authenticated', ...begun };
}

async function send(scope: Scope, attempt: Attempt): Promise<Step> {
  const method = await paymentMethods.get(scope, attempt.paymentMethodId);
  const { type, billing_details: billing } = method.object;
  const { label, flow, settlesLater, instructions, isSavedAs } = scope.methods.require(type);
  const { isUnverified } = method.internal;
  const card = await revealCard(scope, method);
  const canAuthenticate = card && attempt.authentication === null && attempt.shopper !== 'away';
  if (canAuthenticate && attempt.threeDSecure !== 'automatic') {
    return beginAuthentication(scope, attempt, card).catch(asRefusal);
  }

  return scope.acquirers
    .ask(attempt.acquirer, 'authorize', {
      ...purchaseOf(scope, attempt),
      purpose: attempt.purpose,
      method: {
        type,
        label,
        flow,
        settlesLater,
        billing,
        card,
        isUnverified,
        values: await revealFields(scope, method),
      },
      timeToActMs: timeToActOf(attempt),
      graceMs: (instructions?.graceDays ?? 0) * DAY,
      wantsAccount: Boolean(attempt.savesFor && isSavedAs),
      origin: attempt.origin,
      authentication: attempt.authentication,
      offSession:
        attempt.shopper === 'away' ? { isAgreed: method.internal.isAgreedOffSession } : null,
      returnUrl: `${attempt.origin}${actionPath(attempt)}/return`,
    })
    .then(
      (answer) =>
        canAuthenticate && answer.status === 'authentication_required'
          ? beginAuthentication(scope, attempt, card)
          : stepFor(answer),
      asRefusal,
    );
}

/** Resolves to nothing where there is no news. */
export async function nextStep(
  scope: Scope,
  attempt: Attempt,
  isSender: boolean,
): Promise<Step | undefined> {
  const { acquirers } = scope;
  const { acquirer, session } = attempt;
  const message = messageAbout(scope, attempt);
  switch (attempt.stage) {
    case 'authorizing': {
      if (isSender) return send(scope, attempt);
      const answer = await acquirers.ask(acquirer, 'inquire', message);
      return answer ? stepFor(answer) : { kind: 'never_arrived' };
    }
    case 'authenticating': {
      const authentication =
        session &&
        (await acquirers.ask(acquirer, 'authenticationResult', {
          transactionId: session.transactionId,
        }));
      return authentication ? { kind: 'authenticated', authentication } : undefined;
    }
    case 'redirected':
    case 'instructed':
    case 'pending': {
      const answer = await acquirers.ask(acquirer, 'inquire', message);
      const step = answer ? stepFor(answer) : undefined;
      // It only ever moves forward, whatever an answer that is out of date says.
      const isNews =
        step?.kind === 'verdict' || (step?.kind === 'pending' && attempt.stage !== 'pending');
      return isNews ? step : undefined;
    }
    case 'capturing': {
      const amount = attempt.captureAmount ?? attempt.amount;
      return {
        kind: 'capture',
        capture: await acquirers.ask(acquirer, 'capture', { ...message, amount }),
      };
    }
    case 'reversing':
      return { kind: 'reversed', ...(await acquirers.ask(acquirer, 'reverse', message)) };
    default:
      return undefined;
  }
}
