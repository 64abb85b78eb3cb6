import type { StripeError } from '@stripe/stripe-js';

/** The page uses the API wrongly. A payment that fails resolves to `{error}` instead. */
export class IntegrationError extends Error {
  override name = 'IntegrationError';
}

export interface Failure {
  error: StripeError;
}

export function connectionError(message: string, code?: string) {
  return { error: { type: 'api_connection_error', code, message } } as const;
}

export function notSupported(what: string): never {
  throw new IntegrationError(`Tillframe does not support ${what}.`);
}

/** Options that change only the look are not worth breaking a checkout for, so they warn. */
export function warnOfIgnored(where: string, options: object, known: string[]): void {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && !known.includes(name)) {
      console.warn(`[Tillframe] ${where}: ${name} is not supported, and has no effect.`);
    }
  }
}
