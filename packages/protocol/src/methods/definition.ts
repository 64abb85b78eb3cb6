// A payment method is data. Each text in it is a key of `text/method-texts.ts`, or else plain English.

export type MethodDetails = Record<string, unknown>;
export type FieldValues = Record<string, string | undefined>;

export interface MethodField {
  /** The parameter `<type>[<name>]`. The input has this name in camel case. */
  name: string;
  label: string;
  placeholder?: string;
  /** Makes it a choice. With no placeholder, the form starts on the first. */
  options?: { value: string; label: string }[];
  /** Without one, it is any text. */
  format?: 'iban' | 'routing_number' | 'sort_code' | 'bsb' | 'account_number';
  /** The fewest and the most digits of an `account_number`. */
  digits?: [number, number];
  isOptional?: boolean;
  /** It stays in the vault, and objects show its `last4` and a `fingerprint`. A method has at most one. */
  isSecret?: boolean;
}

/** A key of `payment_method_options[<type>]`. */
export interface MethodOption {
  values?: string[];
  range?: [number, number];
  /** Without one, it is accepted and not kept. */
  default?: string | number | null;
  /** A publishable key may set it. */
  isOpenToPage?: boolean;
}

/** A `next_action`, whose details go under its type. */
export interface Action {
  type: string;
  details: object;
}

/** What the gateway knows when it writes a `next_action`. */
export interface ActionFacts {
  /** From the acquirer: a voucher's number, a QR code's data. */
  details: Record<string, string>;
  /** In seconds. */
  createdAt: number;
  expiresAt: number;
  hostedUrl: string;
  qrCode: () => { dataUrl: string; pngUrl: string; svgUrl: string };
}

/** What the shopper is shown, in the dialog and on a page that they can print. */
export interface Instructions {
  title: string;
  /** May hold `{amount}` and `{business}`. */
  text: string;
  /** The acquirer's details to list. A number is spaced in groups of `groupsOf`. */
  facts?: { name: string; label: string; groupsOf?: number }[];
  /** The names of the details to draw. */
  barcode?: string;
  qrCode?: string;
  /** How long the shopper has. Without it, an hour. The option `expires_after_days` overrides it. */
  days?: number;
  /** How long after that money may still arrive. The intent is `processing` meanwhile. */
  graceDays?: number;
  /** Without it, the action is `<type>_display_details`, with the facts. */
  action?: (facts: ActionFacts) => Action;
}

export interface MandateFacts {
  reference: string;
  url: string;
  business: string;
  status: 'pending' | 'active' | 'inactive';
  wasAccepted: boolean;
}

export type BillingField = 'name' | 'email' | 'address';

export interface MethodDefinition {
  type: string;
  label: string;
  /** An SVG path, stroked on a 24 by 24 grid. */
  icon: string;

  /**
   * - `direct`: the gateway asks for the money. The bank may still want proof: 3D Secure, or microdeposits.
   * - `redirect`: the shopper leaves the page to pay.
   * - `instructions`: the shopper is told how to pay.
   */
  flow: 'direct' | 'redirect' | 'instructions';
  /** The outcome may come days after the shopper has left. */
  settlesLater?: boolean;
  instructions?: Instructions;
  /** Without it, the action is `redirect_to_url`. */
  redirectAction?: (redirect: { return_url: string | null; url: string }) => Action;
  /** The account must be proved by microdeposits before its first use. */
  needsVerification?: boolean;

  fields?: MethodField[];
  /** What `billing_details` must hold. */
  billing?: BillingField[];
  /** Shown under its form. */
  note?: string;
  options?: Record<string, MethodOption>;

  currencies: readonly string[] | 'all';
  /** In minor units. Without them, the currency's own minimum holds, and the usual maximum. */
  minimumAmount?: number;
  maximumAmount?: number;
  /** `automatic_payment_methods` never offers it. */
  isOnRequestOnly?: boolean;
  /** Whether its money can be held now, and captured later. */
  canHold?: boolean;
  /** Whether it can be saved to a customer, and pay again. */
  isReusable?: boolean;
  /** It is saved as a new method of this type, on the account that paid. */
  isSavedAs?: string;
  /** For how long a payment can be refunded. With 0, never. Without it, always. */
  refundDays?: number;
  mandate?: {
    text: string;
    /** It stands until it is revoked, even for a single payment. */
    isStanding?: boolean;
    details: (facts: MandateFacts) => object;
  };

  /**
   * The keys of its hash in a PaymentMethod, a Charge and a SetupAttempt, each with its value until one
   * is known. Without `details`, a hash has all that is known.
   */
  details?: object;
  chargeDetails?: object;
  setupDetails?: object;
  /** What follows from the fields' values, such as a bank's code. */
  derive?: (values: FieldValues) => MethodDetails;
}

export const USUAL_MAXIMUM = 99_999_999;

/** What the Payment Element needs to offer a method. */
export type MethodTab = Pick<MethodDefinition, 'type' | 'label' | 'icon'>;

/** What it needs once the method is chosen. The gateway sends it, so no form is bundled. */
export interface MethodForm extends Required<
  Pick<MethodDefinition, 'type' | 'fields' | 'billing'>
> {
  note?: string;
  mandateText?: string;
  /** What takes the place of those two where the method will be saved. */
  whenSaved?: { billing: BillingField[]; mandateText?: string };
}
