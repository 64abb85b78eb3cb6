import { SetupError } from '../setup-error.ts';
import { createFirstTables } from './migrations/001-first-tables.ts';
import type { Database, Store } from './store.ts';

/** The position is the format version. A released migration is never edited. */
const MIGRATIONS: ((db: Database) => Promise<void>)[] = [createFirstTables];

async function formatOf(db: Database): Promise<number> {
  const format = (await db.selectFrom('migrations').select('version').execute()).length;
  if (format <= MIGRATIONS.length) return format;
  throw new SetupError(
    `The database has format ${format}, and this version of Tillframe knows formats up to ` +
      `${MIGRATIONS.length}. Upgrade Tillframe.`,
  );
}

/** For a command that only reads, and so cannot migrate. */
export async function assertCurrentFormat(db: Database): Promise<void> {
  if ((await formatOf(db)) === MIGRATIONS.length) return;
  throw new SetupError('The database has an older format. Start the gateway once to upgrade it.');
}

/** Nodes that start together take turns, and all but the first find nothing to do. */
export async function migrate(store: Store): Promise<void> {
  await store.unitOfWork('migrations', async (db) => {
    await db.schema
      .createTable('migrations')
      .ifNotExists()
      .addColumn('version', 'integer', (column) => column.primaryKey())
      .execute();
    const applied = await formatOf(db);
    for (const [index, migration] of MIGRATIONS.entries()) {
      if (index < applied) continue;
      await migration(db);
      await db
        .insertInto('migrations')
        .values({ version: index + 1 })
        .execute();
    }
  });
}
