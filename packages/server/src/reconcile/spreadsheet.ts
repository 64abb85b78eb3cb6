// Finds the table in a CSV file, however a spreadsheet has saved it.
import { CsvError, parse } from 'csv-parse/sync';
import { SetupError } from '../setup-error.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_LINES = 50;

/** The first bytes of `.xlsx` and `.ods` files, and of `.xls` files. */
const WORKBOOK_SIGNATURES = ['504b0304', 'd0cf11e0'];

export interface TableRow {
  /** In the file, from 1. */
  line: number;
  /** Nothing, for a column that the file lacks. */
  cell: (column: string) => string | undefined;
}

export interface Table {
  delimiter: string;
  rows: TableRow[];
}

/** UTF-16 with no byte-order mark shows in the zero bytes beside its ASCII letters. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 200);
  if (start.filter((byte) => byte === 0).length <= start.length / 4) return undefined;
  return start.indexOf(0) % 2 === 1 ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array): string {
  const encoding = utf16Of(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Every value that is compared is ASCII, so the code page matters only for spaces and currency signs.
    return Buffer.from(bytes).toString('latin1').replaceAll('\x80', '€');
  }
}

/** A spreadsheet keeps a value as text by writing `'value` or `="value"`. */
function clean(cell: string): string {
  return cell
    .normalize('NFKC')
    .replace(/\p{C}/gu, '')
    .trim()
    .replace(/^=?"(.*)"$|^'(.*)$/s, '$1$2')
    .trim();
}

function columnName(cell: string): string {
  return clean(cell)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}

function findHeader(lines: string[], required: string[]) {
  let closest = required;
  for (const [index, line] of lines.slice(0, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const columns = line.split(delimiter).map(columnName);
      const lacking = required.filter((name) => !columns.includes(name));
      if (lacking.length === 0) return { index, delimiter };
      if (lacking.length < closest.length) closest = lacking;
    }
  }
  throw new SetupError(
    `No header row has the columns ${required.join(', ')}. The closest lacks ${closest.join(', ')}.`,
  );
}

function parseRecords(
  text: string,
  delimiter: string,
  firstLine: number,
): { line: number; cells: string[] }[] {
  const records: { line: number; cells: string[] }[] = [];
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (cells, { lines }) =>
        void records.push({ line: firstLine + lines - 1, cells: cells.map(clean) }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new SetupError(
      `Line ${(records.at(-1)?.line ?? firstLine - 1) + 1} is not valid CSV: check its quotes.`,
    );
  }
  return records;
}

export function readTable(bytes: Uint8Array, required: string[]): Table {
  if (WORKBOOK_SIGNATURES.includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'))) {
    throw new SetupError('This is a workbook, not a CSV file. Save it as CSV.');
  }
  const lines = decode(bytes).split(/\r*\n|\r/);
  const { index, delimiter } = findHeader(lines, required);
  const [header, ...records] = parseRecords(lines.slice(index).join('\n'), delimiter, index + 1);
  const columns = header?.cells.map(columnName) ?? [];
  const twice = required.find((name) => columns.indexOf(name) !== columns.lastIndexOf(name));
  if (twice) throw new SetupError(`The header has two columns named ${twice}.`);

  const rows = records
    .filter(
      ({ cells }) =>
        cells.some(Boolean) && !required.every((name) => cells.map(columnName).includes(name)),
    )
    .map(({ line, cells }) => {
      if (cells.slice(columns.length).some(Boolean)) {
        throw new SetupError(
          `Line ${line} has more cells than the header. Is an amount with a comma not quoted?`,
        );
      }
      return {
        line,
        cell: (name: string) =>
          columns.includes(name) ? (cells[columns.indexOf(name)] ?? '') : undefined,
      };
    });
  return { delimiter, rows };
}
