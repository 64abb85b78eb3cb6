import { expect, test } from 'vitest';
import { assertPlaywrightVersion } from './version.ts';

test.for(['1.9.2', '1.50.1'])('Playwright %s is refused by name', (version) => {
  expect(() => assertPlaywrightVersion(version)).toThrow(`1.51 or later, and this is ${version}.`);
});

test.for(['1.51.0', '1.100.0-alpha-1', '2.0.0'])('Playwright %s is taken', (version) => {
  expect(() => assertPlaywrightVersion(version)).not.toThrow();
});
