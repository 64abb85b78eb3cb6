import { noSuchObject } from '../http/api-error.ts';
import { requireClientSecret, secretsMatch } from '../http/browser-access.ts';
import type { Call } from '../http/route.ts';
import { paymentIntents, type StoredIntent } from './table.ts';

type IntentCall = Pick<Call<{ client_secret?: string }>, 'scope' | 'id' | 'audience' | 'params'>;

/** A publishable key reaches only the intent whose client secret it holds. */
export async function openIntent({
  scope,
  id,
  audience,
  params,
}: IntentCall): Promise<StoredIntent> {
  const secret =
    audience === 'secret' ? params.client_secret : requireClientSecret(params.client_secret);
  if (secret === undefined) return paymentIntents.get(scope, id);

  const stored = await paymentIntents.find(scope, id);
  if (stored && secretsMatch(secret, stored.object.client_secret)) return stored;
  // One answer for both causes, so that it tells nobody which ids exist.
  const error = noSuchObject('payment_intent', id);
  error.body.message += '. The client secret is wrong, or belongs to another account or gateway.';
  throw error;
}
