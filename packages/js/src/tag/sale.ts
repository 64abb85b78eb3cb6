// What the tag shows and pays, whether an intent or a Checkout Session is behind it.
import type { StripeError } from '@stripe/stripe-js';
import type { CheckoutPage } from '@tillframe/protocol/pages';
import type { Answer } from '../gateway.ts';
import type { Fields } from './fields.ts';

type FromPage =
  | 'asksForBillingAddress'
  | 'bill'
  | 'email'
  | 'locale'
  | 'message'
  | 'paymentLink'
  | 'revision'
  | 'shipping'
  | 'shippingCountries'
  | 'submitType';

export interface Sale
  extends
    Pick<CheckoutPage, 'error' | 'instructionsUrl' | 'key' | 'stage'>,
    Partial<Pick<CheckoutPage, FromPage>> {
  /** What opens it again: a client secret, or a session's id. */
  token: string;
  /** Nothing, where a method is only saved. */
  money?: { amount: number; currency: string };
  /** The options of `elements()`. Nothing, where there is nothing to pay. */
  elements: object | null;
  /** The ids for the merchant's server, by their names in a form. */
  ids: Record<string, string>;
  /** What events tell the page. */
  detail: object;
  /** Where the shopper goes once it is paid. */
  destination: string | undefined;
}

export interface Source {
  /** The attribute's value that it comes from. */
  name: string;
  /** The sale that the page's address tells of, after a redirect. */
  returned(): Promise<Answer<Sale> | undefined>;
  /** The tag's own sale. A tag on a return page may have none. */
  open?: () => Promise<Answer<Sale>>;
  load(token: string): Promise<Answer<Sale>>;
  /** Resolves once the shopper has done their part, to the error if there is one. */
  pay(sale: Sale, fields: Fields): Promise<StripeError | undefined>;
  setQuantity?: (sale: Sale, lineId: string, quantity: number) => Promise<Answer<Sale>>;
}
