import type { Authentication, Purchase } from '@tillframe/protocol/acquirer';
import Database from 'libsql';
import * as z from 'zod/mini';
import type { PaymentRecord } from './payment-record.ts';

export interface AuthenticationRecord extends Purchase {
  last4: string;
  brand: string;
  needsChallenge: boolean;
  acsTransactionId: string;
  notificationUrl?: string;
  result?: Authentication;
}

export interface Table<T> {
  get(id: string): T | undefined;
  set(id: string, record: T): void;
  all(): T[];
}

export interface Records {
  payments: Table<PaymentRecord>;
  authentications: Table<AuthenticationRecord>;
  close(): void;
}

const row = z.object({ record: z.string() });

function openTable<T>(database: Database.Database, name: string): Table<T> {
  database.exec(`create table if not exists ${name} (id text primary key, record text not null)`);
  const select = database.prepare(`select record from ${name} where id = ?`);
  const upsert = database.prepare(`insert or replace into ${name} (id, record) values (?, ?)`);
  const read = (found: unknown): T => JSON.parse(row.parse(found).record);
  return {
    get(id) {
      const found = select.get([id]);
      return found === undefined ? undefined : read(found);
    },
    all: () => database.prepare(`select record from ${name} order by rowid`).all().map(read),
    set(id, record) {
      upsert.run([id, JSON.stringify(record)]);
    },
  };
}

/** The banks' own books, apart from the gateway's. They hold no card number. */
export function openRecords(file: string): Records {
  const database = new Database(file);
  database.exec('pragma busy_timeout = 5000; pragma journal_mode = wal; pragma synchronous = full');
  return {
    payments: openTable(database, 'payments'),
    authentications: openTable(database, 'authentications'),
    close: () => database.close(),
  };
}
