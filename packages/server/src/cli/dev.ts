import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { isLoopback } from '../dev/hosts.ts';
import { DEFAULT_HOST, DEFAULT_PORT } from '../dev/listen.ts';
import { startGateway, type RunningGateway } from '../index.ts';

interface DevOptions {
  port: number;
  host: string;
  data: string;
  memory?: boolean;
  anyTestKey?: boolean;
  allowHost?: string[];
  publicUrl?: string;
}

const EXAMPLES = `
Examples:
  tillframe dev                      keep data in .tillframe/
  tillframe dev --memory --port 0    keep nothing, and take any free port
  tillframe dev --host 0.0.0.0 --any-test-key --allow-host gateway
                                     in Docker or CI, reached as http://gateway:${DEFAULT_PORT}

On a loopback address, any sk_test_ or pk_test_ key means the default account,
so the keys already in your .env work.`;

function parsePort(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

function parseNonEmpty(value: string): string {
  if (value.trim()) return value.trim();
  throw new InvalidArgumentError('It must not be empty.');
}

function banner(gateway: RunningGateway, options: DevOptions): string {
  const keyNote =
    options.anyTestKey || isLoopback(options.host)
      ? 'Any other sk_test_ or pk_test_ key works too.'
      : 'Only these keys work. To accept any test key, add --any-test-key.';
  return `
Tillframe sandbox gateway: ${gateway.url}

  Script           <script src="${gateway.url}/v3/"></script>
  Stripe client    { host: '${gateway.host}', port: ${gateway.port}, protocol: 'http' }
  Publishable key  ${gateway.publishableKey}
  Secret key       ${gateway.secretKey}
  Test card        4242 4242 4242 4242, any future date, any CVC
  Data             ${options.memory ? 'in memory, lost on exit' : resolve(options.data)}

${keyNote}
`;
}

async function runDev(options: DevOptions): Promise<void> {
  const gateway = await startGateway({
    port: options.port,
    host: options.host,
    data: options.memory ? undefined : options.data,
    anyTestKey: options.anyTestKey,
    allowedHosts: options.allowHost,
    publicUrl: options.publicUrl,
    log: (line) => console.log(line),
  });
  const signalled = new Promise((stop) => {
    process.once('SIGINT', stop).once('SIGTERM', stop);
  });
  console.log(banner(gateway, options));
  await signalled;
  await gateway.close();
}

export function devCommand(): Command {
  return new Command('dev')
    .description('Run the sandbox gateway. It takes only test cards, and moves no money.')
    .option('--port <N>', 'the port to listen on; 0 takes any free one', parsePort, DEFAULT_PORT)
    .option('--host <H>', 'the address to listen on', parseNonEmpty, DEFAULT_HOST)
    .option(
      '--data <DIR>',
      'the folder for the database and the vault key',
      parseNonEmpty,
      '.tillframe',
    )
    .addOption(new Option('--memory', 'keep nothing on disk').conflicts('data'))
    .option('--any-test-key', 'accept any test key on an address that is not loopback')
    .option('--allow-host <NAME...>', 'names to accept in Host, besides localhost and IP addresses')
    .option(
      '--public-url <URL>',
      'where browsers reach the gateway, if your backend uses another address',
    )
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Run "tillframe dev --help" to see the options.')
    .action(runDev);
}
