import type {
  PaymentIntentOrSetupIntentResult,
  PaymentIntentResult,
  SetupIntentResult,
} from '@stripe/stripe-js';
import type { IntentKind } from '@tillframe/protocol/client-secret';
import { carryThrough, lastErrorOf, retrieveIntent, type Intent } from '../actions/next-action.ts';
import { findSource } from '../elements/state.ts';
import { misuse, type Failure } from '../errors.ts';
import { intentPath, type Answer, type Gateway } from '../gateway.ts';
import { confirm, fromCardArguments, type ConfirmOptions } from './confirm.ts';
import { oneAtATime } from './one-at-a-time.ts';

interface Results {
  payment_intent: PaymentIntentResult;
  setup_intent: SetupIntentResult;
}

/** The kind of the result follows from the client secret, which `intentPath` has checked. */
function resultOf<Kind extends IntentKind>(answer: Answer<Intent>, kind: Kind): Results[Kind];
function resultOf(answer: Answer<Intent>): PaymentIntentOrSetupIntentResult;
function resultOf(answer: Answer<Intent>): PaymentIntentOrSetupIntentResult {
  if (answer.error) return answer;
  return answer.data.object === 'setup_intent'
    ? { setupIntent: answer.data }
    : { paymentIntent: answer.data };
}

function handleAction(gateway: Gateway, clientSecret: string): Promise<Answer<Intent>> {
  return oneAtATime(clientSecret, async () => {
    const answer = await retrieveIntent(gateway, clientSecret);
    if (answer.error) return answer;
    const intent = answer.data;
    const isManual = 'confirmation_method' in intent && intent.confirmation_method === 'manual';
    // A page that was reloaded cannot know whether the action has ended meanwhile, so that is no misuse.
    const isUnconfirmed =
      intent.status === 'requires_confirmation'
        ? !isManual
        : intent.status === 'requires_payment_method' && !lastErrorOf(intent);
    if (isUnconfirmed)
      misuse(`This needs an intent that has been confirmed, and this one is ${intent.status}.`);
    return carryThrough(gateway, intent);
  });
}

function methodsFor<Kind extends IntentKind>(gateway: Gateway, kind: Kind) {
  /** With `redirect: 'always'`, success leaves the page, so all that the caller can get is an error. */
  function confirmAny(
    options: ConfirmOptions & { redirect: 'if_required' },
  ): Promise<Results[Kind]>;
  function confirmAny(options: ConfirmOptions & { redirect?: 'always' }): Promise<Failure>;
  async function confirmAny(options: ConfirmOptions): Promise<Results[Kind] | Failure> {
    return resultOf(await confirm(gateway, kind, options), kind);
  }

  const confirmCard = async (...args: Parameters<typeof fromCardArguments>) =>
    resultOf(await confirm(gateway, kind, fromCardArguments(...args)), kind);

  /** The oldest spelling: `(clientSecret, element, data)` or `(clientSecret, data)`. */
  const handleCard = (clientSecret: string, second?: object, confirmParams?: object) =>
    confirmAny({
      clientSecret,
      redirect: 'if_required',
      ...(findSource(second) ? { elements: second, confirmParams } : { confirmParams: second }),
    });

  async function retrieve(clientSecret: string) {
    intentPath(clientSecret, kind);
    return resultOf(await retrieveIntent(gateway, clientSecret), kind);
  }
  return [confirmAny, confirmCard, handleCard, retrieve] as const;
}

export function intentMethods(gateway: Gateway) {
  const [confirmPayment, confirmCardPayment, handleCardPayment, retrievePaymentIntent] = methodsFor(
    gateway,
    'payment_intent',
  );
  const [confirmSetup, confirmCardSetup, handleCardSetup, retrieveSetupIntent] = methodsFor(
    gateway,
    'setup_intent',
  );
  return {
    confirmPayment,
    confirmCardPayment,
    handleCardPayment,
    retrievePaymentIntent,
    confirmSetup,
    confirmCardSetup,
    handleCardSetup,
    retrieveSetupIntent,
    handleCardAction: async (clientSecret: string) =>
      resultOf(await handleAction(gateway, clientSecret), 'payment_intent'),
    handleNextAction: async ({
      clientSecret = '',
    }: { clientSecret?: string; hashedValue?: string } = {}) =>
      resultOf(await handleAction(gateway, clientSecret)),
  };
}
