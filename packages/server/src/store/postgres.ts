import { createHash } from 'node:crypto';
import { randomToken } from '../ids.ts';
import { Database, type Connection } from './database.ts';
import { groupCommit } from './group-commit.ts';
import { PostgresPool } from './postgres-pool.ts';
import type { Snapshot, Store } from './store.ts';

/** The lock is the database's, so it holds across nodes, and it ends with the transaction. */
function beginIn(lane: string): string {
  const lock = createHash('sha256').update(`tillframe/${lane}`).digest().readUIntBE(0, 6);
  return `begin isolation level read committed; select pg_advisory_xact_lock(${lock})`;
}

async function rollBack(connection: Connection): Promise<void> {
  // A connection that has broken is thrown away, and its transaction with it.
  await connection.query('rollback', []).catch(() => undefined);
}

export function openPostgresStore(url: string): Store {
  const node = `tillframe ${randomToken(12)}`;
  const pool = new PostgresPool(url, node);

  const { unitOfWork, idle } = groupCommit({
    transaction(lane, batch) {
      let mayHaveCommitted = false;
      async function run(connection: Connection): Promise<void> {
        try {
          await connection.query(beginIn(lane), []);
          await batch(new Database(connection));
          // After a failed statement, a commit would roll back and say nothing. This would throw.
          mayHaveCommitted = true;
          await connection.query('select 1; commit', []);
        } catch (error) {
          await rollBack(connection);
          throw error;
        }
      }
      return pool.patiently(run, () => !mayHaveCommitted);
    },
  });

  const db = new Database({
    engine: 'postgres',
    query: (sql, parameters) => pool.patiently((connection) => connection.query(sql, parameters)),
  });

  return {
    db,
    unitOfWork,
    node,
    async liveNodes() {
      const connected =
        'select distinct application_name as name from pg_stat_activity where application_name is not null';
      const { rows } = await db.link.query<{ name: string }>(connected, []);
      return [node, ...rows.map(({ name }) => name)];
    },
    async close() {
      await idle();
      await pool.close();
    },
  };
}

export function postgresSnapshot(url: string): Snapshot {
  return async (read) => {
    const pool = new PostgresPool(url, 'tillframe reader');
    try {
      return await pool.once(async (connection) => {
        await connection.query(
          'begin isolation level repeatable read, read only; set local idle_in_transaction_session_timeout = 0',
          [],
        );
        return read(new Database(connection)).finally(() => rollBack(connection));
      });
    } finally {
      await pool.close();
    }
  };
}
