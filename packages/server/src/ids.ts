import { randomInt } from 'node:crypto';

const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

export function randomToken(length: number): string {
  let token = '';
  while (token.length < length) token += ALPHABET.charAt(randomInt(ALPHABET.length));
  return token;
}

export function newId(prefix: string): string {
  return `${prefix}_${randomToken(24)}`;
}
