// Runs on a fresh clone, so it can import nothing that is not part of Node.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

/** @param {string} path */
function modifiedAt(path) {
  return statSync(new URL(`../${path}`, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const isInstalled =
  modifiedAt('node_modules/.package-lock.json') >= modifiedAt('package-lock.json');

// `npm ci` builds too, through the `prepare` script.
const command = isInstalled
  ? 'npm run --silent build'
  : 'npm ci --include=dev --no-audit --no-fund';
const { status } = spawnSync(command, {
  cwd: new URL('..', import.meta.url),
  shell: true,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
