import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const SETTINGS = ['TILLFRAME_CHROMIUM', 'CHROME_PATH', 'CHROME_BIN'];
const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome'];

/** Where `get-browser.js` unpacks a browser when the machine has none. */
export const UNPACKED = fileURLToPath(new URL('../node_modules/.cache/chromium/', import.meta.url));
export const LAUNCHER = join(UNPACKED, 'launch');

function fromSetting() {
  const name = SETTINGS.find((setting) => process.env[setting]);
  const path = name && process.env[name];
  if (path && !existsSync(path)) throw new Error(`${name} names ${path}, which does not exist.`);
  return path;
}

/** The Chromium that the tests run in: from a setting, on PATH, Playwright's own, or unpacked. */
export function findBrowser() {
  const directories = (process.env['PATH'] ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => directories.map((path) => join(path, command)));
  return fromSetting() ?? [...onPath, chromium.executablePath(), LAUNCHER].find(existsSync);
}
