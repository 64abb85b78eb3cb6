import { readFileSync, statSync } from 'node:fs';
import { decimalsOf, isCurrency } from '@tillframe/protocol/money/currencies';
import { SETTLEMENT_TYPES, type SettlementRow } from '@tillframe/protocol/settlement';
import { echo } from '../http/api-error.ts';
import { SetupError } from '../setup-error.ts';
import { minorUnits, splitAmount, type DecimalMark } from './amounts.ts';
import { readDay, type DateOrder } from './dates.ts';
import { readTable, type TableRow } from './spreadsheet.ts';

const MAX_FILE_MEGABYTES = 100;

export interface ReadingOptions {
  /** The days that the file covers, as `YYYY-MM-DD`. Its dates are read only where one is given. */
  from?: string;
  to?: string;
  dateOrder?: DateOrder;
  decimalMark?: DecimalMark;
}

export interface FileRow extends Omit<SettlementRow, 'at'> {
  line: number;
  day?: string;
}

/** A file's text goes to a terminal, so its control characters do not. */
export function quoted(text: string): string {
  return JSON.stringify(echo(text)).replace(/\p{Cc}/gu, '?');
}

function badCell(row: TableRow, column: string, problem: string): SetupError {
  return new SetupError(
    `Line ${row.line}: the ${column} ${quoted(row.cell(column) ?? '')} ${problem}`,
  );
}

interface Spelling<Choice, Value> {
  column: string;
  choices: Choice[];
  read: (row: TableRow, choice: Choice) => Value | undefined;
  /** How to say which choice is meant. */
  flags: string;
}

/** A file spells a column one way throughout. Where two ways fit every row and disagree, it does not guess. */
function readColumn<Choice, Value>(
  rows: TableRow[],
  { column, choices, read, flags }: Spelling<Choice, Value>,
): (Value | undefined)[] {
  let fitting = choices;
  for (const row of rows) {
    const fitsAny = choices.some((choice) => read(row, choice) !== undefined);
    fitting = fitting.filter((choice) => read(row, choice) !== undefined);
    if (fitting.length === 0)
      throw badCell(row, column, fitsAny ? 'is spelled unlike those above it.' : 'cannot be read.');
  }
  return rows.map((row) => {
    const [value, ...others] = fitting.map((choice) => read(row, choice));
    if (others.some((other) => other !== value))
      throw badCell(row, column, `is ambiguous. Pass ${flags}.`);
    return value;
  });
}

function currencyOf(row: TableRow): string {
  const currency = row.cell('currency')?.toLowerCase() ?? '';
  if (!isCurrency(currency)) throw badCell(row, 'currency', 'is not a currency code, such as EUR.');
  return currency;
}

function typeOf(row: TableRow): FileRow['type'] {
  const name = row
    .cell('type')
    ?.toLowerCase()
    .replace(/[\s-]+/g, '_')
    .replace('authorisation', 'authorization');
  const type = SETTLEMENT_TYPES.find((known) => known === name);
  if (!type) throw badCell(row, 'type', `is not one of ${SETTLEMENT_TYPES.join(', ')}.`);
  return type;
}

function referenceOf(row: TableRow): string {
  const reference = row.cell('reference');
  if (!reference) throw badCell(row, 'reference', 'is empty.');
  return reference;
}

function readAmounts(rows: TableRow[], delimiter: string, mark: DecimalMark | undefined) {
  const read = (row: TableRow, choice: DecimalMark) => {
    const written = splitAmount(row.cell('amount') ?? '');
    return written && minorUnits(written, choice, decimalsOf(currencyOf(row)));
  };
  // Where commas part the cells, as in the sandbox's own file, a point is a decimal point if it can be.
  const takesPoints =
    delimiter === ',' &&
    rows.every((row) => !row.cell('amount')?.includes(',') && read(row, 'point') !== undefined);
  const known = mark ?? (takesPoints ? 'point' : undefined);
  const flags = '--decimal-mark point or --decimal-mark comma';
  return readColumn<DecimalMark, number>(rows, {
    column: 'amount',
    choices: known ? [known] : ['point', 'comma'],
    read,
    flags,
  });
}

function readDays(rows: TableRow[], order: DateOrder | undefined) {
  return readColumn<DateOrder, string>(rows, {
    column: 'date',
    choices: order ? [order] : ['dmy', 'mdy'],
    read: (row, choice) => readDay(row.cell('date') ?? '', choice),
    flags: '--date-order dmy or --date-order mdy',
  });
}

/** Skipping a row that was no total is not silent: its movement then shows as missing. */
function isTotal({ cell }: TableRow): boolean {
  const [type, reference] = [cell('type'), cell('reference')];
  const isLabelled = [cell('date'), type, reference].some((text) =>
    /^(grand |sub)?(total|sum)/i.test(text ?? ''),
  );
  return (!type && !reference) || isLabelled;
}

function readBytes(file: string): Uint8Array {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.isDirectory()) throw new SetupError(`There is no file ${file}.`);
  if (stats.size > MAX_FILE_MEGABYTES * 1e6) {
    throw new SetupError(
      `${file} is larger than ${MAX_FILE_MEGABYTES} MB. Split it by date, and pass --from and --to.`,
    );
  }
  return readFileSync(file);
}

export function readSettlement(file: string, options: ReadingOptions): FileRow[] {
  const needsDates = Boolean(options.from ?? options.to);
  const table = readTable(readBytes(file), [
    ...(needsDates ? ['date'] : []),
    'type',
    'reference',
    'amount',
    'currency',
  ]);
  const rows = table.rows.filter((row) => !isTotal(row));
  const named = rows.map((row) => ({
    line: row.line,
    type: typeOf(row),
    reference: referenceOf(row),
    currency: currencyOf(row),
  }));
  const amounts = readAmounts(rows, table.delimiter, options.decimalMark);
  const days = needsDates ? readDays(rows, options.dateOrder) : [];
  return named.map((row, index) => ({ ...row, amount: amounts[index] ?? 0, day: days[index] }));
}
