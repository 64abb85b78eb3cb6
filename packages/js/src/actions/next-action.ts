import type { BrowserPaymentIntent } from '@tillframe/protocol/objects/browser';
import type { NextAction } from '@tillframe/protocol/objects/intent';
import { connectionError, notSupported, type Failure } from '../errors.ts';
import { delay, intentPath, type Answer, type GatewayClient } from '../gateway-client.ts';
import { runInDialog } from './dialog.ts';
import { leaveFor } from './redirect.ts';

export type IntentResult = { paymentIntent: BrowserPaymentIntent; error?: undefined } | Failure;

const OUTCOME_WAIT_MS = 30_000;
const POLL_MS = 500;

export function retrieveIntent(gateway: GatewayClient, clientSecret: string, expand?: string[]) {
  const path = intentPath(clientSecret, 'retrievePaymentIntent()');
  return gateway.get<BrowserPaymentIntent>(path, { client_secret: clientSecret, expand });
}

/** Many pages take "no error" to mean "paid", so not knowing has to be an error. */
export function outcomeUnknown(payment_intent?: BrowserPaymentIntent): Failure {
  const message =
    'We could not find out whether your payment went through. Check your order before you pay another way.';
  return {
    error: { ...connectionError(message, 'payment_outcome_unknown').error, payment_intent },
  };
}

export function alreadyPaid(payment_intent: BrowserPaymentIntent): Failure {
  const message = 'This payment has already been made.';
  return {
    error: {
      type: 'invalid_request_error',
      code: 'payment_intent_unexpected_state',
      message,
      payment_intent,
    },
  };
}

async function perform(gateway: GatewayClient, action: NextAction): Promise<void> {
  if (action.type === 'redirect_to_url') return leaveFor(action.redirect_to_url.url);
  const path = action.use_stripe_sdk?.path ?? notSupported(`the next action ${action.type}`);
  if ((await runInDialog(gateway.origin, path)) !== 'canceled') return;
  // Should this be lost, the intent still waits for its action, and is reported as such.
  await fetch(`${gateway.origin}${path}/cancel`, {
    method: 'POST',
    signal: AbortSignal.timeout(10_000),
  }).catch(() => undefined);
}

function resultOf(payment_intent: BrowserPaymentIntent): IntentResult {
  const { status, last_payment_error } = payment_intent;
  // What is left to do in the last two is for the merchant's server.
  if (['succeeded', 'requires_capture', 'requires_confirmation'].includes(status)) {
    return { paymentIntent: payment_intent };
  }
  if (status === 'processing') return outcomeUnknown(payment_intent);
  const incomplete = {
    type: 'invalid_request_error',
    code:
      status === 'canceled' ? 'payment_intent_unexpected_state' : 'payment_intent_action_required',
    message:
      status === 'canceled'
        ? 'This payment was canceled.'
        : 'The payment was not completed. Try again.',
  } as const;
  const failure = status === 'requires_payment_method' ? last_payment_error : null;
  return { error: { ...(failure ?? incomplete), payment_intent } };
}

/** Follows a confirmed intent through its action, if any, to its outcome. */
export async function carryThrough(
  gateway: GatewayClient,
  confirmed: BrowserPaymentIntent,
  expand?: string[],
): Promise<IntentResult> {
  let intent = confirmed;
  let hasActed = false;
  let giveUpAt = Date.now() + OUTCOME_WAIT_MS;
  for (;;) {
    if (intent.next_action && !hasActed) {
      hasActed = true;
      await perform(gateway, intent.next_action);
      giveUpAt = Date.now() + OUTCOME_WAIT_MS;
    } else if (intent.status === 'processing' && Date.now() < giveUpAt) {
      await delay(POLL_MS);
    } else {
      return resultOf(intent);
    }
    const answer: Answer<BrowserPaymentIntent> = await retrieveIntent(
      gateway,
      intent.client_secret,
      expand,
    );
    if (answer.error) return outcomeUnknown();
    intent = answer.data;
  }
}
