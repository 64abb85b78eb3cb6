// Learns from a test's pages which payments are its own, and what went wrong on the way.
import type { BrowserContext, Response } from '@playwright/test';

const OBJECT_ID = /\b(?:pi|seti|pm|ctoken|tok|cs_test)_[A-Za-z0-9]{24,}/g;
const MAKES_TOKEN = /^\/v1\/(payment_methods|confirmation_tokens|tokens)$/;
/** The pages of an action name no intent, but the address that they return to does. */
const RETURN_PARAMS = ['payment_intent', 'setup_intent'];

const CSP_ADVICE =
  'The page’s Content-Security-Policy blocks the gateway. Allow it there, or set bypassCSP: true.';
const ACCOUNT_ADVICE =
  'If your app’s server was started with a key of its own, pass that as tillframeOptions.secretKey.';

export class PageWatch {
  readonly #ids = new Set<string>();
  readonly #readings: Promise<void>[] = [];
  readonly #troubles = new Set<string>();
  readonly #port: string;

  constructor(private readonly gatewayUrl: string) {
    this.#port = new URL(gatewayUrl).port;
  }

  watch(context: BrowserContext): void {
    context.on('request', (request) => {
      const url = new URL(request.url());
      if (this.#isToApi(url)) this.#note(url.href);
      else if (request.isNavigationRequest())
        this.#note(RETURN_PARAMS.map((name) => url.searchParams.get(name)).join(' '));
    });
    // A page that has moved on takes the body with it.
    context.on('response', (response) =>
      this.#readings.push(this.#read(response).catch(() => undefined)),
    );
    context.on('console', (message) => {
      const text = message.text();
      if (text.includes('Content Security Policy') && text.includes(this.gatewayUrl))
        this.#troubles.add(CSP_ADVICE);
    });
  }

  /** By the port, since a page may know the gateway by another name. */
  #isToApi({ port, pathname }: URL): boolean {
    return port === this.#port && pathname.startsWith('/v1/');
  }

  #note(text: string): void {
    for (const [id] of text.matchAll(OBJECT_ID)) this.#ids.add(id);
  }

  async #read(response: Response): Promise<void> {
    const url = new URL(response.url());
    if (!this.#isToApi(url)) return;
    if (response.ok()) {
      if (MAKES_TOKEN.test(url.pathname)) this.#note((await response.json()).id);
    } else if (response.status() !== 402) {
      const { message, code } = (await response.json()).error;
      this.#troubles.add(`The gateway refused the page: ${message}`);
      if (code === 'resource_missing') this.#troubles.add(ACCOUNT_ADVICE);
    }
  }

  async ids(): Promise<string[]> {
    await Promise.all(this.#readings);
    return [...this.#ids];
  }

  /** What may be why a helper has failed. */
  troubles(): string[] {
    return [...this.#troubles];
  }
}
