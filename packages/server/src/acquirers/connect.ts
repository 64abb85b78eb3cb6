// From an acquirer's URL to its adapter.
import type { Acquirer } from '@tillframe/protocol/acquirer';
import { connectToSandbox } from '@tillframe/sandbox';
import { originOf } from '../dev/options.ts';
import type { GatewayOptions } from '../public-types.ts';
import { SetupError } from '../setup-error.ts';

export const BUILT_IN = 'sandbox';

/** Entries and not a hash, whose order a name such as `2` would change. */
export function connectAll(
  settings: NonNullable<GatewayOptions['acquirers']>,
): [string, Acquirer][] {
  const origins = settings.map(({ url }) => originOf("An acquirer's URL", url));
  const names = new Set([BUILT_IN, '', ...settings.map(({ name }) => name)]);
  if (names.size < settings.length + 2) {
    throw new SetupError(`Each acquirer needs a name of its own, other than "${BUILT_IN}".`);
  }
  return settings.map(({ name }, index) => [name, connectToSandbox(origins[index] ?? '')]);
}
