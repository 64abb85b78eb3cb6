import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/**
 * The path in the first of these settings that is set.
 * @param {string[]} settings
 */
export function fromSetting(settings) {
  const name = settings.find((setting) => process.env[setting]);
  const path = name && process.env[name];
  if (path && !existsSync(path)) throw new Error(`${name} names ${path}, which does not exist.`);
  return path;
}

/** @param {string[]} commands */
export function onPath(...commands) {
  const directories = (process.env['PATH'] ?? '').split(delimiter);
  return commands
    .flatMap((command) => directories.map((path) => join(path, command)))
    .find(existsSync);
}
