// Which database a command works on.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { GATEWAY_DATABASE } from '../dev/data-directory.ts';
import { SetupError } from '../setup-error.ts';
import { locationOf, openStore, snapshotOf, type Location } from '../store/location.ts';
import { assertCurrentFormat, migrate } from '../store/migrate.ts';
import type { Database, Store } from '../store/store.ts';
import { DATABASE_URL, setting } from './environment.ts';

/** The one in the folder that `--data` names, else the environment's, else the one in `.tillframe`. */
export function locationFor(command: Command): Location {
  const file = join(command.opts<{ data: string }>().data, GATEWAY_DATABASE);
  const isNamed = command.getOptionValueSource('data') === 'cli' && existsSync(file);
  const url = isNamed ? undefined : setting(DATABASE_URL);
  return url ? locationOf(DATABASE_URL, url) : { engine: 'sqlite', file };
}

/** It changes nothing, and can run beside the gateway. */
export function readDatabase<T>(
  location: Location,
  read: (db: Database) => Promise<T>,
): Promise<T> {
  return snapshotOf(location)(async (db) => {
    await assertCurrentFormat(db);
    return read(db);
  });
}

/** The gateway may be running meanwhile. */
export async function withStore<T>(
  command: Command,
  use: (store: Store) => Promise<T>,
): Promise<T> {
  const location = locationFor(command);
  const isMissing = location.engine === 'sqlite' && !existsSync(location.file);
  if (isMissing && !setting(DATABASE_URL))
    throw new SetupError(`Set ${DATABASE_URL}, or name the folder of "tillframe dev" with --data.`);
  const store = openStore(location);
  try {
    return await use(store);
  } finally {
    await store.close();
  }
}

export function withMigratedStore<T>(
  command: Command,
  use: (store: Store) => Promise<T>,
): Promise<T> {
  return withStore(command, async (store) => {
    await migrate(store);
    return use(store);
  });
}
