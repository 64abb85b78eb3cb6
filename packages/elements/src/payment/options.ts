import { hash, type ElementSettings } from '@tillframe/protocol/frames/element';
import * as v from 'valibot';
import { readOptions, warnOfIgnored } from '../element/options.ts';
import { parseOrRefuse } from '../host.ts';

const text = v.nullish(v.string());
const flag = v.optional(v.boolean());
const layoutType = v.picklist(['auto', 'tabs', 'accordion']);
const layout = v.object({
  type: v.optional(layoutType),
  defaultCollapsed: flag,
  spacedAccordionItems: flag,
  radios: v.optional(v.unknown()),
});

const paymentOptions = v.object({
  business: v.optional(v.object({ name: text })),
  defaultValues: v.optional(
    v.object({
      billingDetails: v.optional(
        v.object({
          name: text,
          email: text,
          address: v.optional(
            v.object({ line1: text, city: text, country: text, postal_code: text }),
          ),
        }),
      ),
    }),
  ),
  /** Read by `visibilityOf`. */
  fields: v.optional(hash),
  layout: v.optional(v.lazy((given) => (typeof given === 'string' ? layoutType : layout))),
  paymentMethodOrder: v.optional(v.array(v.string())),
  readOnly: flag,
  terms: v.optional(hash),
});

export type Layout = v.InferOutput<typeof layout>;
export type PaymentOptions = v.InferOutput<typeof paymentOptions>;

export function readPaymentOptions(options: object): PaymentOptions {
  return readOptions(paymentOptions, options, ['applePay', 'walletOptions', 'wallets']);
}

/** Follows a path into the `fields` option. A setting on any level holds for all below it. */
export function visibilityOf({ fields }: PaymentOptions, type: string, ...path: string[]): unknown {
  const follow = (start: unknown) =>
    ['billingDetails', ...path].reduce(
      (node, key) => (typeof node === 'object' && node ? Reflect.get(node, key) : node),
      start,
    );
  return follow(fields?.[type]) ?? follow(fields);
}

const DEFERRED =
  /^(mode|amount|currency|capture_method|setup_future_usage|(allowed_|excluded_)?payment_method_types)$/;
const UNDERSTOOD =
  /^(appearance|client_secret|customer_session_client_secret|fonts|loader|locale|payment_method_creation|payment_method_options|text)$/;

const methodOptions = v.optional(v.record(v.string(), hash), {});

/** Of the options by type, only this one bears on what the form asks for. */
function usagesIn(given: unknown): object {
  const usages = Object.entries(parseOrRefuse(methodOptions, given)).map(
    ([type, { setup_future_usage, ...others }]) => {
      for (const name of Object.keys(others)) warnOfIgnored(`The option ${type}.${name}`);
      return [type, { setup_future_usage }];
    },
  );
  return Object.fromEntries(usages);
}

/** The page's description of the intent that its server will create. Stripe.js takes both spellings. */
export function deferredIntentOf({ group }: ElementSettings): object | undefined {
  const entries = Object.entries(group).map(
    ([name, value]) => [name.replace(/[A-Z]/g, '_$&').toLowerCase(), value] as const,
  );
  for (const [name] of entries) {
    if (!DEFERRED.test(name) && !UNDERSTOOD.test(name)) warnOfIgnored(`The option ${name}`);
  }
  if (!group['mode']) return undefined;
  const payment_method_options = usagesIn(Object.fromEntries(entries)['payment_method_options']);
  return {
    ...Object.fromEntries(entries.filter(([name]) => DEFERRED.test(name))),
    payment_method_options,
  };
}
