import { expect, test } from 'vitest';
import { parseAmount } from './amounts.ts';

test.each([
  ['12', 'eur', 1200],
  ['12.5', 'eur', 1250],
  [' 12,50 € ', 'eur', 1250],
  ['EUR 1.234,50', 'eur', 123_450],
  ['$1,234.50', 'usd', 123_450],
  ['1\u00a0234,50', 'eur', 123_450],
  ["1'234.50", 'chf', 123_450],
  ['1,23,456.00', 'inr', 12_345_600],
  ['1,234', 'usd', 123_400],
  ['.99', 'usd', 99],
  ['￥１，２００', 'jpy', 1200],
  ['1200.00', 'jpy', 1200],
  ['1.250', 'kwd', 1250],
  ['1,250.500', 'kwd', 1_250_500],
])('%s in %s is %d', (typed, currency, amount) => {
  expect(parseAmount(typed, currency)).toBe(amount);
});

test.each([
  ['', 'eur'],
  ['0', 'eur'],
  ['-5', 'eur'],
  ['1e3', 'eur'],
  ['0.125', 'eur'],
  ['1.234.5', 'eur'],
  ['12.5', 'jpy'],
  ['12.50', 'isk'],
  ['1.255', 'kwd'],
])('%s in %s is refused', (typed, currency) => {
  expect(() => parseAmount(typed, currency)).toThrow(/is not an amount in/);
});
