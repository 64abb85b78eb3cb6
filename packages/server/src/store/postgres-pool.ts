// Connections to PostgreSQL, which ride out a short absence of the server.
import { setTimeout as delay } from 'node:timers/promises';
import type { Pool, PoolClient } from 'pg';
import { SECOND } from '../durations.ts';
import { SetupError } from '../setup-error.ts';
import type { Connection, Outcome } from './database.ts';
import { DatabaseUnavailable } from './store.ts';

const POOL_SIZE = 10;
const PATIENCE_MS = 5 * SECOND;
const RETRY_MS = 50;
const MOST_STATEMENTS = 1000;

// A node that hangs inside a transaction must not keep an account's lane.
const SETTINGS = {
  connectionTimeoutMillis: 5 * SECOND,
  idle_in_transaction_session_timeout: 30 * SECOND,
  keepAlive: true,
};

const [BIGINT, JSON_TYPE] = [20, 114];
const DEADLOCK = '40P01';
/** The classes of codes for a lost connection, a lack of resources, and a server that is stopping or starting. */
const PASSING = /^(08|53|57P|25P03|25006)/;

function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'severity' in error && 'code' in error
    ? String(error.code)
    : undefined;
}

function causeOf(error: unknown): string {
  return error instanceof Error
    ? error.message || String(Reflect.get(error, 'code'))
    : String(error);
}

/** An error with no code did not come from the server, and so is the connection's. */
function explained(error: unknown): unknown {
  const code = codeOf(error);
  if (!(error instanceof Error) || (code && !PASSING.test(code))) return error;
  return new DatabaseUnavailable(`The database is not answering: ${causeOf(error)}`);
}

const statementNames = new Map<string, string>();

/** A statement with a name is planned once on each connection. */
function nameOf(sql: string): string | undefined {
  if (!statementNames.has(sql) && statementNames.size < MOST_STATEMENTS)
    statementNames.set(sql, `s${statementNames.size}`);
  return statementNames.get(sql);
}

/** PostgreSQL's text cannot hold a NUL. No stored id has one, so a search for it finds nothing either way. */
function withoutNul(value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD') : value;
}

class PostgresConnection implements Connection {
  readonly engine = 'postgres';
  /** It has met a failure that is no fault of the statement's, so its transaction is lost. */
  breakdown: unknown;

  constructor(private readonly client: PoolClient) {}

  query<Row>(sql: string, parameters: readonly unknown[]): Promise<Outcome<Row>>;
  async query(text: string, parameters: readonly unknown[]): Promise<Outcome<unknown>> {
    if (this.breakdown) throw this.breakdown;
    try {
      const { rows, rowCount } = await (parameters.length === 0
        ? this.client.query(text)
        : this.client.query({ text, name: nameOf(text), values: parameters.map(withoutNul) }));
      return { rows, changes: rowCount ?? 0 };
    } catch (thrown) {
      const error = explained(thrown);
      if (error instanceof DatabaseUnavailable || codeOf(error) === DEADLOCK)
        this.breakdown = error;
      throw error;
    }
  }
}

async function openPool(url: string, application_name: string): Promise<Pool> {
  // Loaded here, so that a gateway on SQLite starts without it.
  const { default: pg } = await import('pg');
  const types = new pg.TypeOverrides();
  types.setTypeParser(BIGINT, Number);
  types.setTypeParser(JSON_TYPE, String);
  const pool = new pg.Pool({
    ...SETTINGS,
    connectionString: url,
    application_name,
    types,
    max: POOL_SIZE,
    min: 1,
    allowExitOnIdle: true,
  });
  // A connection that breaks while nothing is asked of it is dropped, or fails at its next query.
  return pool
    .on('error', () => undefined)
    .on('connect', (client) => client.on('error', () => undefined));
}

export class PostgresPool {
  readonly #pool: Promise<Pool>;
  #hasConnected = false;

  constructor(url: string, applicationName: string) {
    this.#pool = openPool(url, applicationName);
  }

  async once<T>(use: (connection: Connection) => Promise<T>): Promise<T> {
    const client = await (await this.#pool).connect().catch((error: unknown) => {
      throw this.#hasConnected
        ? explained(error)
        : new SetupError(`Cannot connect to PostgreSQL: ${causeOf(error)}`);
    });
    this.#hasConnected = true;
    const connection = new PostgresConnection(client);
    try {
      return await use(connection);
    } finally {
      client.release(connection.breakdown !== undefined);
    }
  }

  /** Runs `use` again while the server is away, for as long as `canRepeat` allows. */
  async patiently<T>(
    use: (connection: Connection) => Promise<T>,
    canRepeat = () => true,
  ): Promise<T> {
    const giveUpAt = Date.now() + PATIENCE_MS;
    for (;;) {
      try {
        return await this.once(use);
      } catch (error) {
        const isPassing = error instanceof DatabaseUnavailable || codeOf(error) === DEADLOCK;
        if (!isPassing || !canRepeat() || Date.now() > giveUpAt) throw error;
        await delay(RETRY_MS);
      }
    }
  }

  async close(): Promise<void> {
    await (await this.#pool).end();
  }
}
