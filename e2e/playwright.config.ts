import { defineConfig } from '@playwright/test';
import { findBrowser } from '../scripts/find-browser.js';

const LOOPBACK_ONLY = 'MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1';

export default defineConfig({
  outputDir: '../test-results',
  fullyParallel: true,
  forbidOnly: true,
  retries: 0,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: 'dot',
  use: {
    locale: 'en-US',
    // Tall, because Chromium can send a click just after a scroll to the frame that was there before.
    viewport: { width: 1280, height: 1400 },
    launchOptions: {
      executablePath: findBrowser(),
      // Site isolation puts cross-site frames in processes of their own, as in a shopper's browser.
      args: [`--host-resolver-rules=${LOOPBACK_ONLY}`, '--site-per-process'],
    },
  },
});
