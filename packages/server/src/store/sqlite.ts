import { Kysely, SqliteDialect, type SqliteDatabase, type SqliteStatement } from 'kysely';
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

function prepare(database: Database.Database, sql: string): SqliteStatement {
  // Taking the write lock first makes a second process wait, where an upgrade would fail.
  const statement = database.prepare(sql === 'begin' ? 'begin immediate' : sql);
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
    prepare(sql) {
      const statement = statements.get(sql) ?? prepare(database, sql);
      statements.set(sql, statement);
      return statement;
    },
    close() {
      // libsql keeps the file open while a statement lives, and so skips its last checkpoint.
      database.exec('pragma wal_checkpoint(truncate)');
      database.close();
    },
  };
}

/** `file` is a path, or `:memory:`. */
export function openSqliteStore(file: string): Store {
  const database = new Database(file);
  database.exec(PRAGMAS);
  const dialect = new SqliteDialect({ database: withStatementCache(database) });
  const db = new Kysely<Tables>({ dialect });
  return createStore(db, () => db.destroy());
}
