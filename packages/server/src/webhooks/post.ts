import { createHmac } from 'node:crypto';
import { request as requestByHttp } from 'node:http';
import { request as requestByHttps } from 'node:https';
import { SECOND } from '../durations.ts';
import type { Destination } from './destinations.ts';

const TIMEOUT_MS = 20 * SECOND;

export function isWebUrl(url: string): boolean {
  return URL.canParse(url) && /^https?:$/.test(new URL(url).protocol);
}

/** In wall time, since the receiver compares it with its own clock. */
function signatureOf(payload: string, secret: string): string {
  const timestamp = Math.floor(Date.now() / SECOND);
  return `t=${timestamp},v1=${createHmac('sha256', secret).update(`${timestamp}.${payload}`).digest('hex')}`;
}

/** Resolves to the response's status. It follows no redirect, and reads no body. */
export function postSigned(
  { url, secret }: Destination,
  payload: string,
  signal: AbortSignal,
): Promise<number> {
  // Not `fetch`, which refuses a user in the URL and ports such as 6000.
  const send = new URL(url).protocol === 'https:' ? requestByHttps : requestByHttp;
  return new Promise((resolve, reject) => {
    const headers = {
      'Content-Type': 'application/json; charset=utf-8',
      'Stripe-Signature': signatureOf(payload, secret),
      'User-Agent': 'Tillframe',
    };
    const request = send(url, { method: 'POST', headers, signal }, (response) => {
      response.on('error', reject).resume();
      resolve(response.statusCode ?? 0);
    });
    const timer = setTimeout(() => request.destroy(new Error('no answer in time')), TIMEOUT_MS);
    request
      .on('error', reject)
      .on('close', () => clearTimeout(timer))
      .end(payload);
  });
}
