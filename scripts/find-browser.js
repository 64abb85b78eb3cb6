import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { fromSetting, onPath } from './find-program.js';

const SETTINGS = ['TILLFRAME_CHROMIUM', 'CHROME_PATH', 'CHROME_BIN'];
const COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome-stable',
  'google-chrome',
];

/** The Chromium that the tests run in: from a setting, on PATH, or Playwright's own. */
export function findBrowser() {
  return (
    fromSetting(SETTINGS) ?? onPath(...COMMANDS) ?? [chromium.executablePath()].find(existsSync)
  );
}
