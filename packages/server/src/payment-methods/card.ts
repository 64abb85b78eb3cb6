import type { Card } from '@tillframe/protocol/acquirer';
import type { CardDetails } from '@tillframe/protocol/objects/payment-method';
import type { BillingDetails } from '@tillframe/protocol/objects/shared';
import { HOUR } from '../durations.ts';
import { cardError, invalidRequest } from '../http/api-error.ts';
import type { Scope, Work } from '../scope.ts';
import { eraseSecret, revealSecret, storeExpiringSecret, storeSecret } from '../vault/vault.ts';
import type { StoredMethod, VaultTokens } from './table.ts';

const CVC_LIFE_MS = HOUR;

/** What may be shown of a card. It asks the acquirer, so it runs outside any transaction. */
export async function describeCard(
  scope: Scope,
  card: Card,
  billing: BillingDetails,
  preferredNetwork: string | null,
): Promise<CardDetails> {
  const profile = await scope.acquirer.inspectCard(card.number);
  if (!profile) {
    throw cardError(
      'Your card was declined. This is a test payment, so it takes only test cards.',
      {
        code: 'card_declined',
        decline_code: 'test_mode_live_card',
        param: 'number',
      },
    );
  }
  if (preferredNetwork && !profile.networks.includes(preferredNetwork)) {
    const message = `The preferred network must be one of this card's: ${profile.networks.join(', ')}.`;
    throw invalidRequest(message, { param: 'card[networks][preferred]' });
  }
  return {
    brand: profile.brand,
    checks: {
      address_line1_check: billing.address.line1 ? 'unchecked' : null,
      address_postal_code_check: billing.address.postal_code ? 'unchecked' : null,
      cvc_check: card.cvc ? 'unchecked' : null,
    },
    country: profile.country,
    display_brand: preferredNetwork ?? profile.brand.replace('amex', 'american_express'),
    exp_month: card.expMonth,
    exp_year: card.expYear,
    fingerprint: scope.keyring
      .digest('fingerprint', `${scope.account.id}/${card.number}`)
      .slice(0, 16),
    funding: profile.funding,
    generated_from: null,
    last4: card.number.slice(-4),
    networks: { available: profile.networks, preferred: preferredNetwork },
    regulated_status: 'unregulated',
    three_d_secure_usage: { supported: profile.supportsThreeDSecure },
    wallet: null,
  };
}

export async function vaultCard(work: Work, card: Card): Promise<VaultTokens> {
  return {
    number: await storeSecret(work, card.number),
    cvc: card.cvc && (await storeExpiringSecret(work, card.cvc, CVC_LIFE_MS)),
  };
}

/** The card in the clear, for the acquirer alone. Nothing, for a method that is no card. */
export async function revealCard(scope: Scope, method: StoredMethod): Promise<Card | undefined> {
  const { card, id } = method.object;
  if (!card) return undefined;
  const { number: numberToken, cvc: cvcToken } = method.internal;
  const number = numberToken && (await revealSecret(scope, numberToken));
  if (!number) throw new Error(`The vault holds no number for ${id}.`);
  const cvc = cvcToken && (await revealSecret(scope, cvcToken));
  return { number, expMonth: card.exp_month, expYear: card.exp_year, cvc };
}

export async function forgetCvc(work: Work, method: StoredMethod): Promise<void> {
  if (method.internal.cvc) await eraseSecret(work, method.internal.cvc);
}
