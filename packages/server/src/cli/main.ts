#!/usr/bin/env node
import { Command } from 'commander';
import { version } from '../../../../package.json';
import { SetupError } from '../setup-error.ts';
import { EXIT, ledgerCommand, reconcileCommand } from './books.ts';
import { devCommand } from './dev.ts';
import { sandboxCommand } from './sandbox.ts';

const program = new Command('tillframe')
  .description(
    'A self-hosted payment form and gateway that speak the APIs of Stripe.js and Stripe.',
  )
  .version(version)
  .enablePositionalOptions()
  .addCommand(devCommand())
  .addCommand(sandboxCommand())
  .addCommand(ledgerCommand())
  .addCommand(reconcileCommand())
  .showHelpAfterError('Run with --help to see the commands.');

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(error.message);
  process.exitCode = ['ledger', 'reconcile'].includes(program.args[0] ?? '') ? EXIT.trouble : 1;
}
