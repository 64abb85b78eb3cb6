export const PRODUCT = { name: 'Stoneware pour-over set', amount: 4200, currency: 'eur' };

/** The demo charges the same figure in each. */
export const CURRENCIES = ['eur', 'usd', 'gbp', 'aud', 'mxn', 'pln'];

export function currencyOf(asked: unknown): string {
  return CURRENCIES.find((currency) => currency === asked) ?? PRODUCT.currency;
}
