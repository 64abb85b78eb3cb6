import type { PaymentIntent } from '@tillframe/protocol/objects/payment-intent';
import { exclusiveParams } from '../http/api-error.ts';
import { mergeMetadata } from '../params/metadata.ts';
import { pickDefined } from '../params/pick.ts';
import { resolveMethodTypes } from './method-types.ts';
import type { UpdateParams } from './params.ts';
import type { StoredIntent } from './table.ts';

const COPIED = [
  'allowed_payment_method_types',
  'amount',
  'capture_method',
  'currency',
  'description',
  'excluded_payment_method_types',
  'receipt_email',
  'shipping',
  'statement_descriptor',
  'statement_descriptor_suffix',
  'transfer_group',
] as const;

const TYPE_FILTERS = ['allowed_payment_method_types', 'excluded_payment_method_types'] as const;

/** Fixed types and filters are two ways to say one thing, so the later one replaces the other. */
function typeChoice({ object, internal }: StoredIntent, params: UpdateParams) {
  const filter = TYPE_FILTERS.find((name) => params[name]);
  if (!params.payment_method_types) {
    return { fixedTypes: filter ? null : internal.fixedTypes, intent: object };
  }
  if (filter) throw exclusiveParams('payment_method_types', filter);
  const cleared = {
    allowed_payment_method_types: null,
    automatic_payment_methods: null,
    excluded_payment_method_types: null,
  };
  return { fixedTypes: params.payment_method_types, intent: { ...object, ...cleared } };
}

function methodOptions(intent: PaymentIntent, types: string[], params: UpdateParams) {
  const options: PaymentIntent['payment_method_options'] = Object.fromEntries(
    types.map((type) => [type, {}]),
  );
  if (!types.includes('card')) return options;
  const changes = params.payment_method_options?.card;
  const current = changes === null ? undefined : intent.payment_method_options.card;
  const request_three_d_secure =
    changes?.request_three_d_secure ?? current?.request_three_d_secure ?? 'automatic';
  return {
    ...options,
    card: { installments: null, mandate_options: null, network: null, request_three_d_secure },
  };
}

/** The intent with a request's parameters applied and checked as a whole. Nothing is written. */
export function withTerms(stored: StoredIntent, params: UpdateParams): StoredIntent {
  const { fixedTypes, intent: base } = typeChoice(stored, params);
  const intent = {
    ...base,
    ...pickDefined(params, COPIED),
    metadata: mergeMetadata(base.metadata, params.metadata),
  };
  const types = resolveMethodTypes(intent, fixedTypes);
  return {
    ...stored,
    object: {
      ...intent,
      payment_method_types: types,
      payment_method_options: methodOptions(intent, types, params),
    },
    internal: { ...stored.internal, fixedTypes },
  };
}
