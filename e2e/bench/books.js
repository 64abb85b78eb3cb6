// `reconcile` and `ledger verify` on 170,000 payments, in a heap of 96 MB. It needs 5 GB in the temporary folder.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { underLoad } from './server/client.js';
import { CLI, newFolder, startOnSqlite } from './server/contenders.js';
import { multiplyPayments, sqliteAt } from './server/copies.js';

const [REAL_PAYMENTS, COPIES] = [500, 340];
const HEAP_MB = 96;

const SETTLEMENT = `select group_concat('payment,' || reference || ',20.00,EUR', char(10)) as text
  from ledger_lines where book = 'acquirer'`;

const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

function measure(args) {
  const flags = [`--max-old-space-size=${HEAP_MB}`, '--import', REPORT_USAGE];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, CLI, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) return { result: /out of memory/.exec(stderr)?.[0] ?? `exit ${status}` };
  const { userCPUTime, systemCPUTime } = JSON.parse(stderr);
  return {
    result: stdout.trim(),
    'CPU time': `${((userCPUTime + systemCPUTime) / 1e6).toFixed(0)} s`,
  };
}

export async function run() {
  const data = newFolder();
  const server = await startOnSqlite(data);
  let sent = 0;
  await underLoad(server.pay, 16, () => sent++ >= REAL_PAYMENTS);
  await server.stop();
  await multiplyPayments(sqliteAt(join(data, 'gateway.db')), COPIES);

  const database = sqliteAt(join(data, 'gateway.db'));
  const file = join(data, 'settlement.csv');
  const { text } = await database.firstRow(SETTLEMENT);
  writeFileSync(file, `type,reference,amount,currency\n${text}\n`);
  await database.close();
  console.table({
    reconcile: measure(['reconcile', file, '--data', data]),
    'ledger verify': measure(['ledger', 'verify', '--data', data]),
  });
}
