export const PRODUCT = { name: 'Stoneware pour-over set', amount: 4200, currency: 'eur' };
