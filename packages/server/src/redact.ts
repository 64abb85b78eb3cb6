const CARD_NUMBER = /\d(?:(?:[ .+-]|%20)?\d){11,}/g;
const SECRET_KEY = /([sr]k_(?:test|live)_|whsec_)\w+/g;
const CLIENT_SECRET = /((?:[sp][a-z]*i_\w+|cuss)_secret_)\w+/g;

/** For text that may quote what a caller sent: a card number can be pasted into any field. */
export function redact(text: string): string {
  return text
    .replace(CARD_NUMBER, '[redacted]')
    .replace(SECRET_KEY, '$1[redacted]')
    .replace(CLIENT_SECRET, '$1[redacted]');
}

export function describeError(error: unknown): string {
  return redact(error instanceof Error ? (error.stack ?? error.message) : String(error));
}
