#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../../../package.json';
import { accountCommand, keyCommand } from './accounts.ts';
import { backupCommand, restoreCommand } from './backup.ts';
import { ledgerCommand, reconcileCommand } from './books.ts';
import { devCommand } from './dev.ts';
import { reportFailure } from './exit.ts';
import { sandboxCommand } from './sandbox.ts';
import { serveCommand } from './serve.ts';
import { stuckCommand } from './stuck.ts';
import { vaultCommand } from './vault.ts';

const program = new Command('tillframe')
  .description(
    'A self-hosted payment form and gateway that speak the APIs of Stripe.js and Stripe.',
  )
  .version(version)
  .enablePositionalOptions()
  .addCommand(devCommand())
  .addCommand(serveCommand())
  .addCommand(sandboxCommand())
  .addCommand(accountCommand())
  .addCommand(keyCommand())
  .addCommand(vaultCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(ledgerCommand())
  .addCommand(reconcileCommand())
  .addCommand(stuckCommand())
  .showHelpAfterError('Run with --help to see the commands.');

// What a command creates is for its own user alone.
process.umask(0o077);

try {
  await program.parseAsync();
} catch (error) {
  reportFailure(program.args[0] ?? '', error);
}
