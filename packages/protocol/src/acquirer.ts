// The gateway's only view of the banks. A call that throws or times out has an unknown outcome.
import type { MethodDetails } from './methods/definition.ts';
import type { ThreeDSecureDetails } from './objects/charge.ts';
import type { CardChecks } from './objects/payment-method.ts';
import type { BillingDetails } from './objects/shared.ts';

/** Names one attempt. Every call with the same reference is about the same money. */
export interface Reference {
  account: string;
  attempt: string;
}

export interface Card {
  number: string;
  expMonth: number;
  expYear: number;
  cvc?: string;
}

export interface CardProfile {
  brand: string;
  networks: string[];
  funding: string;
  country: string;
  supportsThreeDSecure: boolean;
}

export interface Purchase {
  reference: Reference;
  amount: number;
  currency: string;
  merchantName: string;
}

export interface AuthorizationRequest extends Purchase {
  method: { type: string; label: string; billing: BillingDetails; card?: Card };
  authentication: Authentication | null;
  /** Where the bank sends the shopper afterwards. */
  returnUrl: string;
}

export interface Decline {
  /** One of Stripe's decline codes. */
  code: string;
  networkCode?: string;
}

export type Verdict =
  | { status: 'approved'; checks?: CardChecks; details: MethodDetails }
  | { status: 'declined'; checks?: CardChecks; decline: Decline };

/** A `url` from an acquirer is absolute, or a path that its `pages` serve. */
export type Authorization =
  | Verdict
  | { status: 'redirect'; url: string }
  /** A soft decline: nothing is recorded, and the same reference may return with 3D Secure. */
  | { status: 'authentication_required' };

export interface Authentication {
  details: ThreeDSecureDetails;
  /** The issuer's proof (CAVV), which the authorization carries. */
  value: string | null;
}

export interface ThreeDSecureSession {
  /** `threeDSServerTransID` */
  transactionId: string;
  version: string;
  methodUrl: string | null;
}

export interface Challenge {
  acsUrl: string;
  acsTransactionId: string;
}

export interface BrowserProfile {
  /** `threeDSCompInd`: whether the method frame finished (Y), did not (N) or was not offered (U). */
  methodCompleted: 'Y' | 'N' | 'U';
  userAgent: string;
  language: string;
  screenWidth: number;
  screenHeight: number;
  colorDepth: number;
  timeZoneOffset: number;
}

export interface ThreeDSecureServer {
  /** Looks the card up. Where its issuer takes no part, the result is known at once. */
  begin(
    request: Purchase & { card: Card; preferChallenge: boolean },
  ): Promise<{ session: ThreeDSecureSession } | { authentication: Authentication }>;
  /** The AReq and its ARes. With no challenge, `result` has the answer. */
  authenticate(request: {
    transactionId: string;
    browser: BrowserProfile;
    notificationUrl: string;
  }): Promise<{ challenge: Challenge | null }>;
  /** What the issuer has reported, in its ARes or RReq. */
  result(transactionId: string): Promise<Authentication | undefined>;
}

export interface Acquirer {
  /** Resolves to nothing for a number that this acquirer must not be given. */
  inspectCard(number: string): Promise<CardProfile | undefined>;
  /** The card behind a test name such as `pm_card_visa`. */
  namedCard?(name: string): Card | undefined;
  /** Takes the money at most once per reference: a repeat gets the first answer. */
  authorize(request: AuthorizationRequest): Promise<Authorization>;
  /** Resolves to nothing if the reference never arrived. */
  inquire(reference: Reference): Promise<Authorization | undefined>;
  /** Closes the reference for good, and returns any money that it took. */
  reverse(reference: Reference): Promise<void>;
  threeDSecure: ThreeDSecureServer;
  /** A notification only says "ask about this", so it may be repeated, late or lost. */
  onNotification(listener: (reference: Reference) => Promise<void>): void;
  /** Pages to serve under `/sandbox/`. */
  pages?(request: Request): Response | Promise<Response>;
}
