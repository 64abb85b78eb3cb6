import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { AttemptTerms } from '../attempts/attempt.ts';
import { abandonAttempt } from '../attempts/finish.ts';
import { resolveMethodTypes } from '../intents/method-types.ts';
import { waitingAttempt } from '../intents/pending-action.ts';
import { withSharedTerms } from '../intents/terms.ts';
import { pickDefined } from '../params/pick.ts';
import type { Scope, Work } from '../scope.ts';
import type { UpdateParams } from './params.ts';
import type { StoredPayment } from './table.ts';

const COPIED = [
  'amount',
  'capture_method',
  'currency',
  'receipt_email',
  'setup_future_usage',
  'shipping',
  'statement_descriptor',
  'statement_descriptor_suffix',
  'transfer_group',
] as const;

function methodOptions(
  intent: PaymentIntent,
  types: string[],
  params: UpdateParams,
): PaymentIntent['payment_method_options'] {
  const options = Object.fromEntries(types.map((type) => [type, {}]));
  if (!types.includes('card')) return options;
  const changes = params.payment_method_options?.card;
  const card = changes === null ? {} : { ...intent.payment_method_options.card, ...changes };
  return {
    ...options,
    card: {
      capture_method: card.capture_method ?? undefined,
      installments: null,
      mandate_options: null,
      network: null,
      request_three_d_secure: card.request_three_d_secure ?? 'automatic',
      setup_future_usage: card.setup_future_usage ?? undefined,
    },
  };
}

/** The intent with a request's parameters applied and checked as a whole. Nothing is written. */
export async function withTerms(
  scope: Scope,
  stored: StoredPayment,
  params: UpdateParams,
): Promise<StoredPayment> {
  const shared = await withSharedTerms(scope, stored, params);
  const intent = { ...shared.object, ...pickDefined(params, COPIED) };
  const types = resolveMethodTypes(intent, shared.internal.fixedTypes, {
    money: intent,
    holds: intent.capture_method === 'manual',
    saves: intent.setup_future_usage !== null,
    confirmsManually: intent.confirmation_method === 'manual',
  });
  const object = {
    ...intent,
    payment_method_types: types,
    payment_method_options: methodOptions(intent, types, params),
  };
  return { ...shared, object };
}

/** What the intent asks of an attempt. The options of a method's type override the intent's own. */
export function attemptTermsOf(
  intent: PaymentIntent,
  type: string,
): Pick<AttemptTerms, 'amount' | 'currency' | 'purpose' | 'savesFor' | 'threeDSecure'> {
  const options = type === 'card' ? intent.payment_method_options.card : undefined;
  const usage = options?.setup_future_usage ?? intent.setup_future_usage;
  return {
    amount: intent.amount,
    currency: intent.currency,
    purpose: (options?.capture_method ?? intent.capture_method) === 'manual' ? 'hold' : 'sale',
    savesFor: usage === 'none' ? null : usage,
    threeDSecure: options?.request_three_d_secure ?? 'automatic',
  };
}

/** Gives up the attempt that waits, if any. The caller then moves the intent. */
export async function withoutWaitingAttempt(
  work: Work,
  stored: StoredPayment,
): Promise<StoredPayment> {
  const attempt = await waitingAttempt(work, stored.object);
  const charge = attempt && (await abandonAttempt(work, attempt)).charge;
  return charge ? { ...stored, object: { ...stored.object, latest_charge: charge } } : stored;
}
