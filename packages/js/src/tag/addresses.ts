// The URLs that a shopper comes back to.
import { INVALID_RETURN_URL, parseReturnUrl } from '@tillframe/protocol/return-url';
import { misuse } from '../errors.ts';
import { TAG_NAME } from './define.ts';

const OUR_PARAMS =
  /^((payment|setup)_intent(_client_secret)?|redirect_status|checkout_session|tillframe_\w+)(=|$)/;

export function addressParam(name: string): string | null {
  return new URLSearchParams(location.search).get(name);
}

/** The URL with these in the place of any earlier payment's. Its own parameters keep their spelling. */
export function withParams(address: string, params: Record<string, string> = {}): string {
  const url = new URL(address);
  const kept = url.search
    .slice(1)
    .split('&')
    .filter((pair) => !OUR_PARAMS.test(pair));
  url.search = [...kept, new URLSearchParams(params).toString()].filter(Boolean).join('&');
  return url.href;
}

export function returnUrlOf(host: HTMLElement): string | undefined {
  const given = host.getAttribute('return-url')?.trim();
  if (!given) return undefined;
  return (
    parseReturnUrl(given, document.baseURI)?.href ??
    misuse(INVALID_RETURN_URL.replace('return_url', 'return-url'))
  );
}

function positionOf(host: HTMLElement): string | null {
  const tags = [...document.querySelectorAll(TAG_NAME)];
  return tags.length > 1 ? String(tags.indexOf(host)) : null;
}

/** This page. Where it has several tags, the address says which one the shopper left from. */
export function wayBackTo(host: HTMLElement): string {
  const position = positionOf(host);
  return withParams(location.href, position === null ? {} : { tillframe_tag: position });
}

export function isAddressFor(host: HTMLElement): boolean {
  const named = addressParam('tillframe_tag');
  return named === null || named === (positionOf(host) ?? '0');
}
