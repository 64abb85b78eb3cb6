// The built `tillframe` command, in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { knownUrlOf } from './databases.ts';

const BUILT_CLI = fileURLToPath(new URL('../../../../dist/server/cli.js', import.meta.url));

/** A developer's own settings must not lead a test to their database. */
const INHERITED = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('TILLFRAME_')),
);

export function spawnCommand(args: string[], cwd?: string, settings: NodeJS.ProcessEnv = {}) {
  const env = {
    ...INHERITED,
    TILLFRAME_DATABASE_URL: knownUrlOf(args[args.indexOf('--data') + 1]),
    ...settings,
  };
  const child = spawn(process.execPath, [BUILT_CLI, ...args], { cwd, env });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output += text;
      child.emit('output');
    });
  }
  const ended = once(child, 'close').then(() => ({ code: child.exitCode, output }));

  return {
    ended,
    output: () => output,
    signal: (name: NodeJS.Signals) => child.kill(name),
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return ended;
    },
    /** Resolves to the pattern's first group, once the command has printed it. */
    async printed(pattern: RegExp): Promise<string> {
      for (;;) {
        const match = pattern.exec(output);
        if (match) return match[1] ?? match[0];
        const next = await Promise.race([once(child, 'output'), ended]);
        if ('code' in next) throw new Error(`The command ended without ${pattern}:\n${output}`);
      }
    },
  };
}

export function runCommand(args: string[], cwd?: string, settings?: NodeJS.ProcessEnv) {
  return spawnCommand(args, cwd, settings).ended;
}
