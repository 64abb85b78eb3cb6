import type * as v from 'valibot';
import { parseOrRefuse } from '../host.ts';

/** Options that change only the look are not worth breaking a checkout for, so they warn. */
export function warnOfIgnored(what: string): void {
  console.warn(`[Tillframe] ${what} is not supported, and has no effect.`);
}

/** `harmless` names the options that have nothing to act on here. */
export function readOptions<Options>(
  schema: v.GenericSchema<unknown, Options> & { entries: object },
  options: object,
  harmless: string[] = [],
) {
  for (const name of Object.keys(options)) {
    if (!(name in schema.entries) && !harmless.includes(name)) warnOfIgnored(`The option ${name}`);
  }
  return parseOrRefuse(schema, options);
}
