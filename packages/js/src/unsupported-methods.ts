import { notSupported } from './errors.ts';

/** Each has a `confirm…Payment`, a `confirm…Setup`, or both. */
const PAYMENT_METHODS = [
  'AcssDebit',
  'Affirm',
  'AfterpayClearpay',
  'Alipay',
  'AmazonPay',
  'AuBecsDebit',
  'BacsDebit',
  'Bancontact',
  'Billie',
  'Blik',
  'Boleto',
  'Cashapp',
  'CustomerBalance',
  'Eps',
  'Fpx',
  'Giropay',
  'GrabPay',
  'Ideal',
  'Klarna',
  'Konbini',
  'Mobilepay',
  'Multibanco',
  'Oxxo',
  'P24',
  'PayByBank',
  'PayNow',
  'PayPal',
  'Pix',
  'PromptPay',
  'SepaDebit',
  'Sofort',
  'Twint',
  'UsBankAccount',
  'WechatPay',
] as const;

const FOR_EITHER_INTENT = [
  ...PAYMENT_METHODS.map((method) => `confirm${method}` as const),
  'collectBankAccountFor',
  'verifyMicrodepositsFor',
] as const;

const OTHERS = [
  'collectBankAccountToken',
  'collectFinancialConnectionsAccounts',
  'createEmbeddedCheckoutPage',
  'createEphemeralKeyNonce',
  'createRadarSession',
  'createSource',
  'initCheckout',
  'initCheckoutElementsSdk',
  'initCheckoutFormSdk',
  'initEmbeddedCheckout',
  'initializePricing',
  'processOrder',
  'redirectToCheckout',
  'retrieveOrder',
  'retrieveSource',
  'verifyIdentity',
] as const;

function refusing<Name extends string>(names: readonly Name[]): Record<Name, () => never>;
function refusing(names: readonly string[]): Record<string, () => never> {
  return Object.fromEntries(names.map((name) => [name, () => notSupported(`${name}()`)]));
}

/** The rest of Stripe.js's methods. Each says so, where a missing one would be "not a function". */
export const UNSUPPORTED_METHODS = refusing([
  ...FOR_EITHER_INTENT.flatMap((name) => [`${name}Payment`, `${name}Setup`] as const),
  ...OTHERS,
]);
