import { Kysely, sql, SqliteDialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
import Database from 'libsql';
import { createStore, type Store } from './store.ts';
import type { Tables } from './tables.ts';

const PRAGMAS = `
  pragma busy_timeout = 5000;
  pragma journal_mode = wal;
  pragma synchronous = full;
  pragma foreign_keys = on;
  pragma secure_delete = fast;
`;

function prepare(database: Database.Database, query: string): SqliteStatement {
  // Taking the write lock first makes a second process wait, where an upgrade would fail.
  const statement = database.prepare(query === 'begin' ? 'begin immediate' : query);
  return {
    reader: statement.reader,
    all: (parameters) => statement.all(parameters),
    run: (parameters) => statement.run(parameters),
    iterate: (parameters) => statement.iterate(parameters),
  };
}

function withStatementCache(database: Database.Database): SqliteDatabase {
  const statements = new Map<string, SqliteStatement>();
  return {
    prepare(query) {
      const statement = statements.get(query) ?? prepare(database, query);
      statements.set(query, statement);
      return statement;
    },
    close: () => database.close(),
  };
}

function queriesOn(database: Database.Database): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: new SqliteDialect({ database: withStatementCache(database) }),
  });
}

/** `file` is a path, or `:memory:`. */
export function openSqliteStore(file: string): Store {
  const database = new Database(file);
  database.exec(PRAGMAS);
  const db = queriesOn(database);
  return createStore(db, async () => {
    // libsql keeps the file open while a statement lives, and so skips its last checkpoint.
    await sql`pragma wal_checkpoint(truncate)`.execute(db);
    await db.destroy();
  });
}

/** Reads the database as it is at one moment. It takes no lock, so a running gateway is not held up. */
export function readSqliteSnapshot<T>(
  file: string,
  read: (db: Kysely<Tables>) => Promise<T>,
): Promise<T> {
  const database = new Database(file);
  database.exec(
    'pragma busy_timeout = 5000; pragma query_only = on; begin; select count(*) from sqlite_schema',
  );
  return read(queriesOn(database)).finally(() => {
    database.exec('rollback');
    database.close();
  });
}
