/**
 * The peer range takes any Playwright, lest it stop an install that never uses the fixture. One before
 * 1.51 would ignore `filter({visible})` without a word.
 */
export function assertPlaywrightVersion(version: string): void {
  if (version.localeCompare('1.51', 'en', { numeric: true }) < 0)
    throw new Error(`tillframe/playwright needs Playwright 1.51 or later, and this is ${version}.`);
}
