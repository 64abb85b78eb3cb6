import { setImmediate as nextTurn } from 'node:timers/promises';
import Sqlite from 'libsql';
import { randomToken } from '../ids.ts';
import { Database, type Connection, type Outcome } from './database.ts';
import { groupCommit } from './group-commit.ts';
import type { Snapshot, Store } from './store.ts';

const PRAGMAS = `
  pragma busy_timeout = 5000;
  pragma journal_mode = wal;
  pragma synchronous = full;
  pragma foreign_keys = on;
  pragma secure_delete = fast;
  pragma cache_size = -16000;
`;

const MOST_STATEMENTS = 1000;

class SqliteConnection implements Connection {
  readonly engine = 'sqlite';
  // libsql mixes up a statement's parameters if it is read in both ways.
  readonly #forOne = new Map<string, Sqlite.Statement>();
  readonly #forAll = new Map<string, Sqlite.Statement>();
  readonly #readers = new WeakSet<Sqlite.Statement>();

  constructor(private readonly file: Sqlite.Database) {}

  #prepare(sql: string, cache: Map<string, Sqlite.Statement>): Sqlite.Statement {
    if (cache.size === MOST_STATEMENTS) cache.clear();
    const statement = this.file.prepare(sql);
    if (statement.reader) this.#readers.add(statement);
    cache.set(sql, statement);
    return statement;
  }

  query<Row>(
    sql: string,
    parameters: readonly unknown[],
    wantsOne?: boolean,
  ): Promise<Outcome<Row>>;
  async query(
    sql: string,
    parameters: readonly unknown[],
    wantsOne = false,
  ): Promise<Outcome<unknown>> {
    const cache = wantsOne ? this.#forOne : this.#forAll;
    const statement = cache.get(sql) ?? this.#prepare(sql, cache);
    if (!this.#readers.has(statement))
      return { rows: [], changes: statement.run(parameters).changes };
    if (!wantsOne) return { rows: statement.all(parameters), changes: 0 };
    const row = statement.get(parameters);
    return { rows: row === undefined ? [] : [row], changes: 0 };
  }
}

/** `path` is a file, or `:memory:`. */
export function openSqliteStore(path: string): Store {
  const file = new Sqlite(path);
  file.exec(PRAGMAS);
  const connection = new SqliteConnection(file);
  const inTransaction = new Database(connection);
  let ending: Promise<unknown> | undefined;

  async function transaction(batch: (db: Database) => Promise<void>): Promise<void> {
    // Taking the write lock first makes a second process wait, where an upgrade would fail.
    file.exec('begin immediate');
    try {
      await batch(inTransaction);
      file.exec('commit');
    } finally {
      if (file.inTransaction) file.exec('rollback');
    }
  }

  const { unitOfWork, idle } = groupCommit({
    gather: path === ':memory:' ? undefined : nextTurn,
    transaction(_lane, batch) {
      const running = transaction(batch);
      ending = running
        .catch(() => undefined)
        .then(() => file.inTransaction || (ending = undefined));
      return running;
    },
  });

  /** There is one connection, so a read waits until it has nothing uncommitted. */
  const committed: Connection = {
    engine: 'sqlite',
    query: (...request) =>
      ending ? ending.then(() => committed.query(...request)) : connection.query(...request),
  };

  const node = randomToken(12);
  return {
    db: new Database(committed),
    // SQLite has one writer, so all accounts are one lane.
    unitOfWork: (_lane, run) => unitOfWork('', run),
    node,
    liveNodes: async () => [node],
    async close() {
      await idle();
      // libsql keeps the file open while a statement lives, and so skips its last checkpoint.
      file.exec('pragma wal_checkpoint(truncate)');
      file.close();
    },
  };
}

export function sqliteSnapshot(path: string): Snapshot {
  return (read) => {
    const file = new Sqlite(path);
    file.exec(
      'pragma busy_timeout = 5000; pragma query_only = on; begin; select count(*) from sqlite_schema',
    );
    return read(new Database(new SqliteConnection(file))).finally(() => {
      file.exec('rollback');
      file.close();
    });
  };
}
