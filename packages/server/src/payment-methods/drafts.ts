// A PaymentMethod is made in two steps: a draft, which may ask the acquirer, then a write.
import type { Card } from '@tillframe/protocol/acquirer';
import { STRIPE_METHOD_TYPES } from '@tillframe/protocol/methods/stripe-types';
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import * as z from 'zod/mini';
import { exclusiveParams, invalidRequest, missingParam, noSuchObject } from '../http/api-error.ts';
import { newId } from '../ids.ts';
import { mergeBillingDetails, NO_BILLING_DETAILS } from '../params/contact.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { readCard } from './card-input.ts';
import { describeCard, vaultCard } from './card.ts';
import { requireMethod, type CardParams, type MethodData } from './params.ts';
import { paymentMethods, type StoredMethod } from './table.ts';

export interface MethodDraft {
  object: PaymentMethod;
  card?: Card;
}

const fieldValues = z.catch(z.record(z.string(), z.nullish(z.string())), {});

function blankMethod(scope: Scope, data: MethodData): PaymentMethod {
  return {
    id: newId('pm'),
    object: 'payment_method',
    allow_redisplay: data.allow_redisplay ?? 'unspecified',
    billing_details: mergeBillingDetails(NO_BILLING_DETAILS, data.billing_details),
    created: nowInSeconds(scope),
    customer: null,
    customer_account: null,
    livemode: false,
    metadata: mergeMetadata({}, data.metadata),
    type: data.type,
  };
}

async function draftCard(scope: Scope, data: MethodData, card: Card): Promise<MethodDraft> {
  const object = blankMethod(scope, data);
  const network = data.card?.networks?.preferred ?? null;
  const details = await describeCard(scope, card, object.billing_details, network);
  return { object: { ...object, card: details }, card };
}

function cardFrom(scope: Scope, params: CardParams | undefined, param: string): Card {
  if (!params) throw missingParam(param);
  const { token } = params;
  if (token === undefined) return readCard(scope, params, param);
  if (params.number !== undefined) throw exclusiveParams(`${param}[token]`, `${param}[number]`);
  const card = token.startsWith('tok_') ? scope.acquirer.namedCard?.(token) : undefined;
  if (!card) throw noSuchObject('token', token, `${param}[token]`);
  return card;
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
  if (data.type === 'card')
    return draftCard(scope, data, cardFrom(scope, data.card, param('card')));

  const details = method.describe?.(fieldValues.parse(hashes[data.type])) ?? {};
  return { object: { ...blankMethod(scope, data), [data.type]: details } };
}

/** A test name such as `pm_card_visa` stands for a new PaymentMethod each time it is used. */
export async function draftNamedMethod(
  scope: Scope,
  name: string,
): Promise<MethodDraft | undefined> {
  const card = name.startsWith('pm_') ? scope.acquirer.namedCard?.(name) : undefined;
  return card && draftCard(scope, { type: 'card' }, card);
}

export async function saveMethod(work: Work, draft: MethodDraft): Promise<StoredMethod> {
  const tokens = draft.card ? await vaultCard(work, draft.card) : {};
  return paymentMethods.insert(work, draft.object, tokens);
}

/** How a request names the method to pay with: by a stored one's id, or as a draft. */
export type MethodChoice = string | MethodDraft;

export async function chooseMethod(
  scope: Scope,
  params: { payment_method?: string | null; payment_method_data?: MethodData },
): Promise<MethodChoice | undefined> {
  const { payment_method: id, payment_method_data: data } = params;
  if (id && data) throw exclusiveParams('payment_method', 'payment_method_data');
  if (data) return draftMethod(scope, data, 'payment_method_data');
  return id ? ((await draftNamedMethod(scope, id)) ?? id) : undefined;
}

export function resolveMethod(work: Work, choice: MethodChoice): Promise<StoredMethod> {
  return typeof choice === 'string'
    ? paymentMethods.get(work, choice, 'payment_method')
    : saveMethod(work, choice);
}
