// `npm run test:browsers`. Arguments go to Vitest: `-- -t WebKit` runs one browser.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram } from './programs.js';

/** WebKitGTK has no headless mode, so it needs a screen, if only a virtual one. */
function virtualScreen() {
  if (process.env.DISPLAY) return [];
  findProgram('xauth');
  // Without -noreset, the server restarts between two browsers and can refuse the second.
  const server = '--server-args=-screen 0 1280x1024x24 -noreset';
  return [findProgram('xvfb-run'), '--auto-servernum', server];
}

// Profiles and caches go here, and stay out of the user's own.
const scratch = mkdtempSync(join(tmpdir(), 'tillframe-browsers-'));
const env = {
  ...process.env,
  TMPDIR: scratch,
  XDG_CACHE_HOME: scratch,
  XDG_CONFIG_HOME: scratch,
  XDG_DATA_HOME: scratch,
  // WebKit would write this cache as it exits, while the folder is being removed.
  MESA_SHADER_CACHE_DISABLE: 'true',
};

try {
  // Before anything starts, so that a missing browser is one line and not a failure per scenario.
  findProgram('firefox');
  findProgram('webkit');
  const vitest = ['vitest', 'run', '--root', import.meta.dirname, ...process.argv.slice(2)];
  const [command, ...args] = [...virtualScreen(), ...vitest];
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', env });
  if (error) throw error;
  process.exitCode = status ?? 1;
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
