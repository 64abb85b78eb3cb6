import { Command, InvalidArgumentError, Option } from 'commander';
import { currentAccounts, type Account } from '../accounts/accounts.ts';
import type { Audience } from '../accounts/keys.ts';
import { newAccount, requireAccount, rollKey, setOrigins } from '../accounts/manage.ts';
import { HOUR } from '../durations.ts';
import { SetupError } from '../setup-error.ts';
import { isWebUrl } from '../webhooks/post.ts';
import { dataOption, nonEmpty, wholeNumber } from './arguments.ts';
import { withMigratedStore } from './database.ts';
import { DATABASE_URL, setting } from './environment.ts';

interface Printing {
  json?: boolean;
}

const KEEP_IT = 'Keys are stored as hashes, and cannot be shown again.';

function print({ json }: Printing, data: object, text: string): void {
  console.log(json ? JSON.stringify(data) : text);
}

function viewOf({ public_id, name, livemode, origins }: Account) {
  return { id: public_id, name, livemode: livemode === 1, origins: origins?.split(' ') ?? null };
}

function lineOf({ public_id, name, livemode, origins }: Account): string {
  return `${public_id}  ${livemode ? 'live' : 'test'}  ${name}  (on ${origins ?? 'any origin'})`;
}

function addOrigin(text: string, earlier: string[] = []): string[] {
  const example = text.replace('://*.', '://any.');
  const url = isWebUrl(example) ? new URL(example) : undefined;
  if (!url || url.href !== `${url.origin}/` || url.host.includes('*'))
    throw new InvalidArgumentError(
      'Write it as https://shop.example.com or https://*.example.com.',
    );
  return [...earlier, example === text ? url.origin : url.origin.replace('://any.', '://*.')];
}

async function create(
  options: Printing & { name: string; live?: boolean },
  command: Command,
): Promise<void> {
  if (options.live && (!setting(DATABASE_URL) || command.getOptionValueSource('data') === 'cli'))
    throw new SetupError(
      `A live account belongs in the database of "tillframe serve". Name it with ${DATABASE_URL}, and not with --data.`,
    );
  const { account, keys } = await withMigratedStore(command, (store) =>
    newAccount(store, options.name, options.live ?? false),
  );
  const { secretKey: secret_key, publishableKey: publishable_key } = keys;
  const text = `${lineOf(account)}\n\n  Publishable key  ${publishable_key}\n  Secret key       ${secret_key}\n\n${KEEP_IT}`;
  print(options, { ...viewOf(account), secret_key, publishable_key }, text);
}

async function list(options: Printing, command: Command): Promise<void> {
  const accounts = await withMigratedStore(command, ({ db }) =>
    currentAccounts(db).orderBy('created').orderBy('id').execute(),
  );
  print(
    options,
    accounts.map(viewOf),
    accounts.map(lineOf).join('\n') || 'There is no account yet. Run "tillframe account create".',
  );
}

async function changeOrigins(
  id: string,
  origins: string[] = [],
  options: Printing & { any?: boolean },
  command: Command,
): Promise<void> {
  if (origins.length > 0 === Boolean(options.any))
    command.error('Name one or more origins, or else give --any.');
  const account = await withMigratedStore(command, async (store) => {
    await setOrigins(store, await requireAccount(store.db, id), origins);
    return requireAccount(store.db, id);
  });
  print(options, viewOf(account), lineOf(account));
}

async function roll(
  id: string,
  options: Printing & { kind: Audience; graceHours: number },
  command: Command,
): Promise<void> {
  const { kind, graceHours } = options;
  const key = await withMigratedStore(command, async (store) =>
    rollKey(store, await requireAccount(store.db, id), kind, graceHours * HOUR),
  );
  const fate = graceHours === 0 ? 'no longer works' : `works for ${graceHours} h more`;
  print(options, { id, [`${kind}_key`]: key }, `${key}\n\n${KEEP_IT} The old ${kind} key ${fate}.`);
}

function subcommand(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .addOption(dataOption())
    .option('--json', 'print JSON');
}

export function accountCommand(): Command {
  return new Command('account')
    .description('Create and list accounts, and say where their forms may be embedded.')
    .addCommand(
      subcommand('create', 'Create an account, and print its keys.')
        .option('--name <NAME>', 'the name that shoppers see', nonEmpty, 'Shop')
        .option('--live', 'for real money; without it, the account is for tests')
        .action(create),
    )
    .addCommand(subcommand('list', 'List the accounts.').action(list))
    .addCommand(
      subcommand('origins', "Set the only origins that may embed an account's forms.")
        .argument('<ACCOUNT>', "the account's id", nonEmpty)
        .argument(
          '[ORIGIN...]',
          'such as https://shop.example.com or https://*.example.com',
          addOrigin,
        )
        .option('--any', 'allow every origin again')
        .action(changeOrigins),
    );
}

export function keyCommand(): Command {
  return new Command('key').description("Replace an account's key.").addCommand(
    subcommand('roll', 'Print a new key, and end the old one.')
      .argument('<ACCOUNT>', "the account's id", nonEmpty)
      .addOption(
        new Option('--kind <KIND>', 'which key')
          .choices(['secret', 'publishable'])
          .default('secret'),
      )
      .option('--grace-hours <N>', 'how long the old key still works', wholeNumber(0, 168), 0)
      .action(roll),
  );
}
