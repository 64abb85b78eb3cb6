// The types that both entry points share. They import nothing, so that the published declarations stand alone.

export interface Duration {
  days?: number;
  hours?: number;
  minutes?: number;
  seconds?: number;
}

export interface Fault {
  /** `api` is any call to the gateway's `/v1`. `acquirer` is the gateway's own call to the bank. */
  target: 'api' | 'acquirer';
  /** With `lose_answer` the work is done, and its caller never hears. */
  kind: 'fail' | 'stall' | 'lose_answer';
  /** A part of the request's path, such as `/confirm`, or the acquirer's operation, such as `refund`. */
  on?: string;
  /** How many calls meet it. One by default. */
  times?: number;
  /** 5 s by default. `clearFaults()` ends it sooner. */
  stallMs?: number;
}

export type WebhookOrder = 'in_order' | 'reversed' | 'twice';

/** An object of the API, as JSON. */
export interface ApiObject {
  id: string;
  [field: string]: unknown;
}

export interface TillframeEvent {
  id: string;
  type: string;
  created: number;
  data: { object: ApiObject; previous_attributes?: Record<string, unknown> };
}

/** What a shopper would enter. What is left out is made up. */
export interface CheckoutEntries {
  payment_method?: string;
  email?: string;
  shipping?: object;
  billing?: object;
}

export interface EventQuery {
  /** The id of an intent, or of any other object that the event names. */
  about?: string;
}

/** One account of a sandbox gateway, and what a test can do to it. */
export interface Controls {
  readonly secretKey: string;
  readonly publishableKey: string;
  /** What signs the events that `forwardWebhooks` sends. */
  readonly webhookSecret: string;

  /** Takes seconds, or a duration. Resolves to the new time, once all that fell due has run. */
  advanceClock(this: void, by: number | Duration): Promise<Date>;

  /** Plays the shopper or their bank for an intent that waits: the newest, if none is named. */
  completeAction(this: void, intentId?: string): Promise<ApiObject>;
  failAction(this: void, intentId?: string): Promise<ApiObject>;
  /** The shopper's bank takes back a debit that was paid, which opens a dispute. */
  reverseDebit(this: void, intentId: string): Promise<ApiObject>;
  /** Pays a Checkout Session with no browser: by `pm_card_visa`, unless `params` names another method. */
  completeCheckout(this: void, sessionId: string, params?: CheckoutEntries): Promise<ApiObject>;

  /** The oldest of this type that no earlier call has returned, once each endpoint has been tried. */
  waitForEvent(
    this: void,
    type: string,
    options?: EventQuery & { timeout?: number },
  ): Promise<TillframeEvent>;
  /** Those so far, oldest first. */
  events(this: void, options?: EventQuery & { type?: string }): Promise<TillframeEvent[]>;

  injectFault(this: void, fault: Fault): Promise<void>;
  clearFaults(this: void): Promise<void>;

  /** Sends every later event to this URL. */
  forwardWebhooks(this: void, url: string): Promise<void>;
  holdWebhooks(this: void): Promise<void>;
  /** Sends them one at a time, and resolves to their number once the last is answered. */
  releaseWebhooks(this: void, order?: WebhookOrder): Promise<number>;
  resendEvent(this: void, eventId: string): Promise<void>;

  /** All that happened to each payment, as text. */
  timeline(this: void): Promise<string>;
  /** Empties the account, its endpoints included, and puts its clock back. The keys stay. */
  reset(this: void): Promise<void>;
}
