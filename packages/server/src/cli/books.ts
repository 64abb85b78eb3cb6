// The commands that read a gateway's books. They change nothing, and can run beside the gateway.
import { Command, InvalidArgumentError, Option } from 'commander';
import { verifyLedger } from '../ledger/verify.ts';
import { compareWithLedger } from '../reconcile/compare.ts';
import { calendarDay } from '../reconcile/dates.ts';
import { readSettlement, type ReadingOptions } from '../reconcile/read-settlement.ts';
import { describeDifference } from '../reconcile/report.ts';
import { dataOption, nonEmpty } from './arguments.ts';
import { locationFor, readDatabase } from './database.ts';
import { EXIT } from './exit.ts';

interface ReconcileOptions extends ReadingOptions {
  acquirer?: string;
}

function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

function report(lines: string[], agreement: string): void {
  console.log(
    lines.length > 0 ? `${lines.join('\n')}\n\n${count(lines.length, 'difference')}.` : agreement,
  );
  if (lines.length > 0) process.exitCode = EXIT.differs;
}

async function verify(_options: unknown, command: Command): Promise<void> {
  const { entries, problems } = await readDatabase(locationFor(command), verifyLedger);
  report(
    problems,
    `The ledger balances, and agrees with the objects: ${count(entries, 'entry', 'entries')}.`,
  );
}

async function reconcile(file: string, options: ReconcileOptions, command: Command): Promise<void> {
  if (options.from && options.to && options.from > options.to) {
    command.error('--from must not be after --to.', { exitCode: EXIT.trouble });
  }
  const rows = readSettlement(file, options);
  const { matched, differences, acquirers } = await readDatabase(locationFor(command), (db) =>
    compareWithLedger(db, rows, options),
  );
  if (options.acquirer && !acquirers.includes(options.acquirer)) {
    console.log(
      `The ledger has nothing with ${options.acquirer}. It has: ${acquirers.join(', ') || 'nothing'}.`,
    );
  }
  report(
    differences.map(describeDifference),
    `The file agrees with the ledger: ${count(matched, 'row')}.`,
  );
}

function parseDay(value: string): string {
  const [year = 0, month = 0, day = 0] = /^\d{4}-\d\d-\d\d$/.test(value)
    ? value.split('-').map(Number)
    : [];
  if (calendarDay(year, month, day)) return value;
  throw new InvalidArgumentError('Write it as YYYY-MM-DD.');
}

export function ledgerCommand(): Command {
  return new Command('ledger')
    .description('Inspect the ledger.')
    .addCommand(
      new Command('verify')
        .description(
          'Check that each entry balances, and agrees with the objects. Exits with 1 if not.',
        )
        .addOption(dataOption())
        .action(verify),
    );
}

export function reconcileCommand(): Command {
  return new Command('reconcile')
    .description(
      "Compare an acquirer's settlement CSV with the ledger. Exits with 1 on a difference.",
    )
    .argument('<FILE>', 'the settlement file')
    .addOption(dataOption())
    .option('--acquirer <NAME>', 'the acquirer whose file it is, if there are several', nonEmpty)
    .option('--from <DAY>', 'the first day that the file covers, in UTC', parseDay)
    .option('--to <DAY>', 'the last day that the file covers, in UTC', parseDay)
    .addOption(
      new Option('--date-order <ORDER>', 'how to read a date such as 01/02/2026').choices([
        'dmy',
        'mdy',
      ]),
    )
    .addOption(
      new Option('--decimal-mark <MARK>', 'how to read an amount such as 1,250').choices([
        'point',
        'comma',
      ]),
    )
    .addHelpText(
      'after',
      '\nExample:\n  tillframe sandbox settlement > settlement.csv\n  tillframe reconcile settlement.csv',
    )
    .showHelpAfterError('Run "tillframe reconcile --help" to see the options.')
    .action(reconcile);
}
