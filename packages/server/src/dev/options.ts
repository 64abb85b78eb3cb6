// Checks a gateway's options, before anything is opened.
import { METHODS } from '@tillframe/protocol/methods/catalog';
import { DEFAULT_PRICING, type Pricing } from '../balance/pricing.ts';
import { Catalog } from '../payment-methods/catalog.ts';
import { RESERVED_TYPES } from '../payment-methods/params.ts';
import type { CustomMethod, GatewayOptions } from '../public-types.ts';
import { SetupError } from '../setup-error.ts';
import { isWebUrl } from '../webhooks/post.ts';

/** `what` begins the sentence of the error. */
export function originOf(what: string, text: string): string {
  const url = isWebUrl(text) ? new URL(text) : undefined;
  if (url && url.href === `${url.origin}/`) return url.origin;
  throw new SetupError(`${what} must be an origin with no path, such as http://localhost:7420.`);
}

/** As Stripe's command line does, it takes `localhost:3000/webhook` and `3000/webhook` too. */
export function forwardingUrlOf(text: string): string {
  const withHost = text.trim().replace(/^:?(\d+)(?=\/|$)/, 'localhost:$1');
  const url = withHost.includes('://') ? withHost : `http://${withHost}`;
  if (isWebUrl(url) && !withHost.startsWith('/')) return new URL(url).href;
  throw new SetupError('The URL to forward to must be http(s), such as localhost:3000/webhook.');
}

export function pricingOf(fees: GatewayOptions['fees'] = {}): Pricing {
  const {
    percent,
    fixed = DEFAULT_PRICING.fixed,
    dispute: perDispute = DEFAULT_PRICING.perDispute,
  } = fees;
  const basisPoints =
    percent === undefined ? DEFAULT_PRICING.basisPoints : Number((percent * 100).toFixed(6));
  const isValid = [basisPoints, fixed, perDispute].every(
    (value) => Number.isSafeInteger(value) && value >= 0,
  );
  if (isValid && basisPoints <= 10_000) return { basisPoints, fixed, perDispute };
  throw new SetupError(
    'A fee is a percentage from 0 to 100 with up to two decimals, and whole minor units.',
  );
}

function flawIn(
  { type, label, icon, currencies, flow, instructions, fields = [] }: CustomMethod,
  takenTypes: string[],
): string | undefined {
  const names = [type, ...fields.map(({ name }) => name)];
  if (!names.every((name) => /^[a-z][a-z\d_]*$/.test(name ?? '')))
    return 'a type and field names in snake_case';
  if (takenTypes.includes(type)) return 'a type of its own';
  if (!label || !icon || !currencies?.length) return 'a label, an icon and currencies';
  if (!['direct', 'redirect', 'instructions'].includes(flow))
    return 'a flow: direct, redirect or instructions';
  if (flow === 'instructions' && !instructions) return 'instructions to show';
  return fields.filter(({ isSecret }) => isSecret).length > 1
    ? 'at most one secret field'
    : undefined;
}

export function catalogOf(added: CustomMethod[] = []): Catalog {
  const methods = [...METHODS];
  for (const method of added) {
    const flaw = flawIn(method, [...RESERVED_TYPES, ...methods.map(({ type }) => type)]);
    if (flaw) throw new SetupError(`The payment method ${method.type} needs ${flaw}.`);
    methods.push(method);
  }
  return new Catalog(methods);
}
