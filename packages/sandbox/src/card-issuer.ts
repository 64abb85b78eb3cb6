import { randomInt } from 'node:crypto';
import type {
  Authorization,
  AuthorizationRequest,
  Card,
  CardProfile,
} from '@tillframe/protocol/acquirer';
import type { CardChecks } from '@tillframe/protocol/objects/payment-method';
import { cardByName, cardByNumber } from './test-cards.ts';

export function profileOf(number: string): CardProfile | undefined {
  const card = cardByNumber(number);
  if (!card) return undefined;
  const networks = card.networks ?? ['visa'];
  return {
    brand: networks[0] ?? 'unknown',
    networks,
    funding: card.funding ?? 'credit',
    country: card.country ?? 'US',
    supportsThreeDSecure: card.threeDSecure !== 'unsupported',
  };
}

export function namedCard(name: string): Card | undefined {
  const card = cardByName(name);
  if (!card) return undefined;
  return {
    number: card.number,
    expMonth: 12,
    expYear: new Date().getUTCFullYear() + 8,
    cvc: card.networks?.includes('amex') ? '1234' : '123',
  };
}

export function randomDigits(length: number): string {
  return Array.from({ length }, () => randomInt(10)).join('');
}

export function decideCardPayment(request: AuthorizationRequest, card: Card): Authorization {
  const testCard = cardByNumber(card.number);
  if (!testCard) return { status: 'declined', decline: { code: 'test_mode_live_card' } };
  if (testCard.requiresAuthentication && !request.authentication) {
    return { status: 'authentication_required' };
  }

  // A check is skipped where its value was not sent.
  const { address } = request.method.billing;
  const checks: CardChecks = {
    address_line1_check: address.line1 ? 'pass' : null,
    address_postal_code_check: address.postal_code ? 'pass' : null,
    cvc_check: card.cvc ? 'pass' : null,
  };
  const { decline } = testCard;
  if (decline?.code === 'incorrect_cvc') {
    if (card.cvc) return { status: 'declined', decline, checks: { ...checks, cvc_check: 'fail' } };
  } else if (decline) {
    return { status: 'declined', decline, checks };
  }
  const details = { authorization_code: randomDigits(6), network_transaction_id: randomDigits(15) };
  return { status: 'approved', checks, details };
}
