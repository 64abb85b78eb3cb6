// Asks the outside world what has become of an attempt. Nothing here writes.
import type {
  Authentication,
  Authorization,
  Card,
  Purchase,
  ThreeDSecureSession,
  Verdict,
} from '@tillframe/protocol/acquirer';
import { findMethod } from '@tillframe/protocol/methods/catalog';
import { revealCard } from '../payment-methods/card.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';
import { referenceOf } from './acquirer-call.ts';
import { actionPath, type Attempt } from './attempt.ts';

export type Step =
  | { kind: 'verdict'; verdict: Verdict }
  | { kind: 'redirect'; url: string }
  | { kind: 'authenticate'; session: ThreeDSecureSession }
  | { kind: 'authenticated'; authentication: Authentication };

function purchaseOf(scope: Scope, { id, amount, currency }: Attempt): Purchase {
  return { reference: referenceOf(scope, id), amount, currency, merchantName: scope.account.name };
}

function stepFor(answer: Authorization): Step {
  if (answer.status === 'redirect') return { kind: 'redirect', url: answer.url };
  if (answer.status !== 'authentication_required') return { kind: 'verdict', verdict: answer };
  return { kind: 'verdict', verdict: { status: 'declined', decline: { code: answer.status } } };
}

async function beginAuthentication(scope: Scope, attempt: Attempt, card: Card): Promise<Step> {
  const begun = await scope.acquirer.threeDSecure.begin({
    ...purchaseOf(scope, attempt),
    card,
    preferChallenge: attempt.threeDSecure === 'challenge',
  });
  return 'session' in begun
    ? { kind: 'authenticate', ...begun }
    : { kind: 'authenticated', ...begun };
}

async function authorize(scope: Scope, attempt: Attempt): Promise<Step> {
  const method = await paymentMethods.get(scope, attempt.paymentMethodId);
  const { type, billing_details: billing } = method.object;
  const card = await revealCard(scope, method);
  const canAuthenticate = card !== undefined && attempt.authentication === null;
  if (canAuthenticate && attempt.threeDSecure !== 'automatic') {
    return beginAuthentication(scope, attempt, card);
  }

  const answer = await scope.acquirer.authorize({
    ...purchaseOf(scope, attempt),
    method: { type, label: findMethod(type)?.label ?? type, billing, card },
    authentication: attempt.authentication,
    returnUrl: `${attempt.origin}${actionPath(attempt)}/return`,
  });
  if (canAuthenticate && answer.status === 'authentication_required') {
    return beginAuthentication(scope, attempt, card);
  }
  return stepFor(answer);
}

/** Resolves to nothing while the shopper has yet to act. `isUnsent` spares an inquiry. */
export async function nextStep(
  scope: Scope,
  attempt: Attempt,
  isUnsent: boolean,
): Promise<Step | undefined> {
  const { acquirer } = scope;
  const inquire = () => acquirer.inquire(referenceOf(scope, attempt.id));
  switch (attempt.stage) {
    case 'authorizing': {
      const earlierAnswer = isUnsent ? undefined : await inquire();
      return earlierAnswer ? stepFor(earlierAnswer) : authorize(scope, attempt);
    }
    case 'authenticating': {
      const authentication =
        attempt.session && (await acquirer.threeDSecure.result(attempt.session.transactionId));
      return authentication ? { kind: 'authenticated', authentication } : undefined;
    }
    case 'redirected': {
      const answer = await inquire();
      return answer && answer.status !== 'redirect' ? stepFor(answer) : undefined;
    }
    default:
      return undefined;
  }
}
