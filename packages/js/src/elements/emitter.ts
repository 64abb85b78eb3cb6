import { IntegrationError } from '../errors.ts';

/** Stripe's declarations type each event's payload where it is subscribed to. */
type Handler = { handle(event: object): unknown }['handle'];

export class Emitter {
  #subscriptions: { event: string; handler: Handler; once: boolean }[] = [];

  on(event: string, handler: Handler): this {
    return this.#subscribe(event, handler, false);
  }

  once(event: string, handler: Handler): this {
    return this.#subscribe(event, handler, true);
  }

  off(event: string, handler?: Handler): this {
    this.#subscriptions = this.#subscriptions.filter(
      (entry) => entry.event !== event || (handler && entry.handler !== handler),
    );
    return this;
  }

  addEventListener(event: string, handler: Handler): this {
    return this.on(event, handler);
  }

  removeEventListener(event: string, handler?: Handler): this {
    return this.off(event, handler);
  }

  /** Returns whether anyone listened. One handler's exception stops no other. */
  protected emit(event: string, payload: object): boolean {
    const due = this.#subscriptions.filter((entry) => entry.event === event);
    this.#subscriptions = this.#subscriptions.filter(
      (entry) => !(entry.once && due.includes(entry)),
    );
    for (const { handler } of due) {
      try {
        handler(payload);
      } catch (error) {
        reportError(error);
      }
    }
    return due.length > 0;
  }

  #subscribe(event: string, handler: Handler, once: boolean): this {
    if (typeof handler !== 'function') {
      throw new IntegrationError(`The handler for the ${event} event must be a function.`);
    }
    this.#subscriptions.push({ event, handler, once });
    return this;
  }
}
