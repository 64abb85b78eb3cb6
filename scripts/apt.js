import { spawnSync } from 'node:child_process';
import { onPath } from './find-program.js';

/**
 * Tries to install system packages. Only root does, as in a container: it never asks for a password.
 * @param {string[]} packages
 */
export function tryApt(...packages) {
  if (process.getuid?.() !== 0 || !onPath('apt-get')) return;
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  for (const command of [['update'], ['install', '--no-install-recommends', ...packages]])
    spawnSync('apt-get', ['-qq', '-y', ...command], {
      env,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
}
