import type * as v from 'valibot';
import { parseOrRefuse } from '../host.ts';

let warn: (message: string) => void = console.warn;

export function sendWarningsTo(listener: typeof warn): void {
  warn = listener;
}

/** Options that change only the look are not worth breaking a checkout for, so they warn. */
export function warnOfIgnored(what: string): void {
  warn(`[Tillframe] ${what} is not supported, and has no effect.`);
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
