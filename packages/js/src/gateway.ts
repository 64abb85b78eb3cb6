import { intentIdOf } from '@tillframe/protocol/client-secret';
import { encodeForm } from '@tillframe/protocol/form-encoding';
import { connectionError, IntegrationError, type Failure } from './errors.ts';

export type Answer<T> = { data: T; error?: undefined } | Failure;

const TIMEOUT_MS = 20_000;
const RETRY_DELAYS_MS = [200, 800, 2000];

export function delay(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

export function intentPath(clientSecret: unknown, where: string): string {
  const id = typeof clientSecret === 'string' && intentIdOf(clientSecret);
  if (id) return `/v1/payment_intents/${id}`;
  throw new IntegrationError(
    `${where} needs the client_secret of a PaymentIntent, which has the form pi_…_secret_….`,
  );
}

function shouldRetry({ status, headers }: Response): boolean {
  return (status === 409 || status >= 500) && headers.get('Stripe-Should-Retry') !== 'false';
}

export class GatewayClient {
  constructor(
    readonly origin: string,
    readonly key: string,
  ) {}

  get<T>(path: string, params: object): Promise<Answer<T>> {
    return this.#send(`${path}?${encodeForm(params).toString()}`, {}, {});
  }

  /** Every try carries the same idempotency key, so a lost response cannot charge twice. */
  post<T>(path: string, params: object): Promise<Answer<T>> {
    const idempotencyKey = crypto.getRandomValues(new Uint32Array(4)).join('-');
    return this.#send(
      path,
      { method: 'POST', body: encodeForm(params) },
      { 'Idempotency-Key': idempotencyKey },
    );
  }

  async #send<T>(
    path: string,
    init: RequestInit,
    headers: Record<string, string>,
  ): Promise<Answer<T>> {
    for (let tries = 0; ; tries++) {
      const retryDelay = RETRY_DELAYS_MS[tries];
      try {
        const response = await fetch(this.origin + path, {
          ...init,
          headers: { ...headers, Authorization: `Bearer ${this.key}` },
          credentials: 'omit',
          signal: AbortSignal.timeout(TIMEOUT_MS),
        });
        const body = await response.json();
        if (response.ok) return { data: body };
        if (body.error && !(retryDelay && shouldRetry(response))) return { error: body.error };
      } catch {
        // No answer, or none that can be read: the same as a failure that may be retried.
      }
      if (!retryDelay) {
        return connectionError(
          'We could not reach the payment service. Check your connection, and try again.',
        );
      }
      await delay(retryDelay);
    }
  }
}
