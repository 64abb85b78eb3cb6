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

function positionOf(host: HTMLElement): string {
  return String([...document.querySelectorAll(TAG_NAME)].indexOf(host));
}

/** This page, at an address that says which tag the shopper left from. */
export function wayBackTo(host: HTMLElement): string {
  return withParams(location.href, { tillframe_tag: positionOf(host) });
}

/** A page of thanks may have a tag for a further sale, which must not take the first one's result for its own. */
export function isAddressFor(host: HTMLElement): boolean {
  const named = addressParam('tillframe_tag');
  if (named !== null) return named === positionOf(host);
  const returnUrl = returnUrlOf(host);
  return returnUrl !== undefined && withParams(returnUrl) === withParams(location.href);
}
