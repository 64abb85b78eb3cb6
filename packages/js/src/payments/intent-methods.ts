import { carryThrough, retrieveIntent, type IntentResult } from '../actions/next-action.ts';
import { IntegrationError, notSupported } from '../errors.ts';
import { intentPath, type GatewayClient } from '../gateway-client.ts';
import { oneAtATime } from './one-at-a-time.ts';

export async function retrievePaymentIntent(
  gateway: GatewayClient,
  clientSecret: string,
): Promise<IntentResult> {
  const answer = await retrieveIntent(gateway, clientSecret);
  return answer.error ? answer : { paymentIntent: answer.data };
}

export async function handleNextAction(
  gateway: GatewayClient,
  { clientSecret = '', hashedValue }: { clientSecret?: string; hashedValue?: string } = {},
): Promise<IntentResult> {
  if (hashedValue) notSupported('handleNextAction({hashedValue})');
  intentPath(clientSecret, 'handleNextAction({clientSecret})');
  return oneAtATime(clientSecret, async () => {
    const answer = await retrieveIntent(gateway, clientSecret);
    if (answer.error) return answer;
    const { status, last_payment_error, confirmation_method } = answer.data;
    // A page that was reloaded cannot know whether the action has ended meanwhile, so that is no misuse.
    if (
      (status === 'requires_confirmation' && confirmation_method === 'automatic') ||
      (status === 'requires_payment_method' && !last_payment_error)
    ) {
      throw new IntegrationError(
        `handleNextAction() needs a PaymentIntent that has been confirmed. This one is ${status}.`,
      );
    }
    return carryThrough(gateway, answer.data);
  });
}
