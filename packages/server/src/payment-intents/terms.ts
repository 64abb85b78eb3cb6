import { isDeepStrictEqual } from 'node:util';
import { findMethod, METHODS } from '@tillframe/protocol/methods/catalog';
import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import type { AttemptTerms } from '../attempts/attempt.ts';
import { abandonAttempt } from '../attempts/finish.ts';
import { invalidRequest } from '../http/api-error.ts';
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

function usageOption(options: unknown): unknown {
  return typeof options === 'object' && options && 'setup_future_usage' in options
    ? options.setup_future_usage
    : undefined;
}

/** Those of every method, whether or not the intent ends up offering it. */
function methodOptions(
  { payment_method_options: current }: PaymentIntent,
  params: UpdateParams,
): PaymentIntent['payment_method_options'] {
  const given: Record<string, unknown> = params.payment_method_options ?? {};
  const others = METHODS.map(({ type }) => {
    const usage = usageOption(type in given ? given[type] : current[type]);
    return [type, { setup_future_usage: usage ?? undefined }] as const;
  });
  const changes = params.payment_method_options?.card;
  const card = changes === null ? {} : { ...current.card, ...changes };
  return {
    ...Object.fromEntries(others),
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
  isFromPage = false,
): Promise<StoredPayment> {
  const shared = await withSharedTerms(scope, stored, params);
  const intent = { ...shared.object, ...pickDefined(params, COPIED) };
  const options = methodOptions(intent, params);
  const types = resolveMethodTypes(intent, shared.internal.fixedTypes, {
    money: intent,
    holds: intent.capture_method === 'manual',
    saves: (type) => intent.setup_future_usage !== null && usageOption(options[type]) !== 'none',
    confirmsManually: intent.confirmation_method === 'manual',
  });
  const payment_method_options = Object.fromEntries(types.map((type) => [type, options[type]]));
  const hasNewShipping = !isDeepStrictEqual(intent.shipping, stored.object.shipping);
  return {
    ...shared,
    object: { ...intent, payment_method_types: types, payment_method_options },
    internal: { ...shared.internal, ...(hasNewShipping && { isShippingFromPage: isFromPage }) },
  };
}

/** For a request that does not confirm. */
export function refuseCvcToken(params: UpdateParams): void {
  if (!params.payment_method_options?.card?.cvc_token) return;
  throw invalidRequest('A cvc_token can only be passed to confirm.', {
    param: 'payment_method_options[card][cvc_token]',
  });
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
    savesFor: usage === 'none' || !findMethod(type)?.isReusable ? null : usage,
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
