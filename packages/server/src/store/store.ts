import type { Kysely } from 'kysely';
import type { Tables } from './tables.ts';

export type Database = Kysely<Tables>;

export interface Store {
  db: Database;
  /** Commits all of `run` or none of it. `run` may be repeated, so it has no other effects. */
  unitOfWork<T>(run: (db: Database) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** A guarded write found that another had come first. The unit of work starts again. */
export class WriteConflict extends Error {
  override name = 'WriteConflict';
}

const MAX_TRIES = 10;

export function createStore(db: Database, close: () => Promise<void>): Store {
  return {
    db,
    close,
    async unitOfWork(run) {
      for (let tries = 1; ; tries++) {
        try {
          return await db.transaction().execute(run);
        } catch (error) {
          if (!(error instanceof WriteConflict) || tries === MAX_TRIES) throw error;
        }
      }
    },
  };
}
