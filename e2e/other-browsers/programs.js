import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const PROGRAMS = {
  firefox: {
    commands: ['firefox-esr', 'firefox'],
    debian: 'firefox-esr',
    setting: 'TILLFRAME_FIREFOX',
  },
  webkit: {
    commands: ['WebKitWebDriver'],
    debian: 'webkit2gtk-driver',
    setting: 'TILLFRAME_WEBKIT_DRIVER',
  },
  'xvfb-run': { commands: ['xvfb-run'], debian: 'xvfb' },
  xauth: { commands: ['xauth'], debian: 'xauth' },
};

/** The program's path, from its setting or else from PATH. */
export function findProgram(name) {
  const { commands, debian, setting } = PROGRAMS[name];
  const chosen = setting && process.env[setting];
  const directories = (process.env.PATH ?? '').split(delimiter);
  const onPath = commands.flatMap((command) => directories.map((path) => join(path, command)));
  const found = (chosen ? [chosen] : onPath).find(existsSync);
  if (found) return found;

  const problem = chosen
    ? `${setting} names ${chosen}, which does not exist.`
    : `${commands[0]} is not on PATH.`;
  const otherWay = setting ? `, or set ${setting} to the program's path` : '';
  throw new Error(`${problem} Install the Debian package ${debian}${otherWay}.`);
}
