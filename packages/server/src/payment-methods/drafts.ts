// A PaymentMethod is made in two steps, a draft and a write, so that its issuer can be asked in between.
import type { Card } from '@tillframe/protocol/card-directory';
import { STRIPE_METHOD_TYPES } from '@tillframe/protocol/methods/stripe-types';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import * as z from 'zod/mini';
import { exclusiveParams, invalidRequest, missingParam } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import { mergeBillingDetails, NO_BILLING_DETAILS } from '../params/contact.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { findUnusedToken, spendToken } from '../tokens/table.ts';
import { readCard } from './card-input.ts';
import { describeCard, revealVaulted, vaultCard } from './card.ts';
import { requireMethod, type MethodData } from './params.ts';
import { paymentMethods, type StoredMethod, type VaultTokens } from './table.ts';

export interface MethodDraft {
  object: PaymentMethod;
  card?: Card;
  /** The Token whose card this is. Saving the draft uses it up. */
  token?: { id: string; vaulted: VaultTokens };
}

const fieldValues = z.catch(z.record(z.string(), z.nullish(z.string())), {});

function blankMethod(scope: Scope, data: MethodData, billing = NO_BILLING_DETAILS): PaymentMethod {
  return {
    id: newId('pm'),
    object: 'payment_method',
    allow_redisplay: data.allow_redisplay ?? 'unspecified',
    billing_details: mergeBillingDetails(billing, data.billing_details),
    created: nowInSeconds(scope),
    customer: null,
    customer_account: null,
    livemode: false,
    metadata: mergeMetadata({}, data.metadata),
    type: data.type,
  };
}

export function draftCard(
  scope: Scope,
  data: MethodData,
  card: Card,
  billing = NO_BILLING_DETAILS,
): MethodDraft {
  const object = blankMethod(scope, data, billing);
  const details = describeCard(
    scope,
    card,
    object.billing_details,
    data.card?.networks?.preferred ?? null,
  );
  return { object: { ...object, card: details }, card };
}

/** A test name such as `tok_visa` can be used again and again. */
export async function draftFromToken(
  scope: Scope,
  id: string,
  param: string,
): Promise<MethodDraft> {
  const named = id.startsWith('tok_') ? scope.cards.namedCard(id) : undefined;
  if (named) return draftCard(scope, { type: 'card' }, named);
  const { method, vaulted } = (await findUnusedToken(scope, id, param)).internal;
  return {
    object: method,
    card: await revealVaulted(scope, method, vaulted),
    token: { id, vaulted },
  };
}

async function draftCardData(scope: Scope, data: MethodData, param: string): Promise<MethodDraft> {
  if (!data.card) throw missingParam(param);
  if (data.card.token === undefined)
    return draftCard(scope, data, readCard(scope, data.card, param));
  if (data.card.number !== undefined) throw exclusiveParams(`${param}[token]`, `${param}[number]`);
  const draft = await draftFromToken(scope, data.card.token, `${param}[token]`);
  return {
    ...draft,
    object: { ...blankMethod(scope, data, draft.object.billing_details), card: draft.object.card },
  };
}

/** `parent` is the hash that held `data` in the request, if it was not at the top. */
export async function draftMethod(
  scope: Scope,
  data: MethodData,
  parent?: string,
): Promise<MethodDraft> {
  const param = (name: string) => (parent ? `${parent}[${name}]` : name);
  const method = requireMethod(data.type, param('type'));
  const hashes: Record<string, unknown> = data;
  const stray = STRIPE_METHOD_TYPES.find(
    (type) => type !== data.type && hashes[type] !== undefined,
  );
  if (stray) {
    const message = `${param(stray)} cannot be passed for a payment method of type ${data.type}.`;
    throw invalidRequest(message, { param: param(stray) });
  }
  if (data.type === 'card') return draftCardData(scope, data, param('card'));

  const details = method.describe?.(fieldValues.parse(hashes[data.type])) ?? {};
  return { object: { ...blankMethod(scope, data), [data.type]: details } };
}

export async function saveMethod(
  work: Work,
  { object, card, token }: MethodDraft,
): Promise<StoredMethod> {
  if (token) await spendToken(work, token.id);
  const vaulted = token?.vaulted ?? (card ? await vaultCard(work, card) : {});
  return paymentMethods.insert(work, object, {
    vaulted,
    isAgreedOffSession: false,
    isSpent: false,
  });
}

/** How a request names a method: by a stored one's id, or as a draft. */
export type MethodChoice = string | MethodDraft;

/** A test name such as `pm_card_visa` stands for a new PaymentMethod each time it is used. */
export function choiceOf(scope: Scope, id: string): MethodChoice {
  const card = id.startsWith('pm_') ? scope.cards.namedCard(id) : undefined;
  return card ? draftCard(scope, { type: 'card' }, card) : id;
}

export async function chooseMethod(
  scope: Scope,
  params: { payment_method?: string | null; payment_method_data?: MethodData },
): Promise<MethodChoice | undefined> {
  const { payment_method: id, payment_method_data: data } = params;
  if (id && data) throw exclusiveParams('payment_method', 'payment_method_data');
  if (data) return draftMethod(scope, data, 'payment_method_data');
  return id ? choiceOf(scope, id) : undefined;
}

export function resolveMethod(work: Work, choice: MethodChoice): Promise<StoredMethod> {
  return typeof choice === 'string'
    ? paymentMethods.get(work, choice, 'payment_method')
    : saveMethod(work, choice);
}
