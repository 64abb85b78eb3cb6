import { encodeForm } from '@tillframe/protocol/form-encoding';
import type { FrameError } from '@tillframe/protocol/frames/wire';
import { text, textOr } from './text.ts';

/** Shorter than the script waits for a frame, so that the more exact error is the one reported. */
const TIMEOUT_MS = 12_000;

/** Calls the API on this frame's own origin, the only place that a card is ever sent. */
export async function callGateway<T>(
  key: string,
  method: 'GET' | 'POST',
  path: string,
  params: object,
): Promise<{ data: T; error?: undefined } | { error: FrameError }> {
  const form = encodeForm(params);
  try {
    const response = await fetch(method === 'GET' ? `${path}?${form.toString()}` : path, {
      ...(method === 'POST' && { method, body: form }),
      // The frame has its own texts, for the merchant's locale and not the browser's.
      headers: { Authorization: `Bearer ${key}`, 'Accept-Language': 'en' },
      credentials: 'omit',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const body = await response.json();
    if (response.ok) return { data: body };
    const { error } = body;
    if (error)
      return {
        error: { ...error, message: textOr(error.decline_code, textOr(error.code, error.message)) },
      };
  } catch {
    // No answer, or none that can be read.
  }
  return { error: { type: 'api_connection_error', message: text('api_connection_error') } };
}
