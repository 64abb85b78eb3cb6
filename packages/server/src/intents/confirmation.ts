import { spendConfirmationToken } from '../confirmation-tokens/table.ts';
import { exclusiveParams } from '../http/api-error.ts';
import type { Work } from '../scope.ts';
import type { Intent } from './intent-table.ts';
import type { IntentParams } from './params.ts';

/** A confirm's parameters, with what its ConfirmationToken holds filled in. The request's own values win. */
export async function withConfirmationToken<Params extends IntentParams>(
  work: Work,
  intent: Intent,
  params: Params,
): Promise<Params> {
  if (!params.confirmation_token) return params;
  const other = (['payment_method', 'payment_method_data'] as const).find((name) => params[name]);
  if (other) throw exclusiveParams('confirmation_token', other);
  const { object: token, internal } = await spendConfirmationToken(
    work,
    params.confirmation_token,
    intent,
  );
  return {
    return_url: token.return_url ?? undefined,
    setup_future_usage: token.setup_future_usage ?? undefined,
    shipping: token.shipping ?? undefined,
    use_stripe_sdk: token.use_stripe_sdk,
    ...params,
    payment_method: internal.methodId,
  };
}
