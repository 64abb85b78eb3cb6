import type { Authentication, Authorization, Purchase } from '@tillframe/protocol/acquirer';
import Database from 'libsql';
import * as z from 'zod/mini';

export interface PaymentRecord extends Purchase {
  answer: Authorization;
  reversed: boolean;
  /** Present for a payment that the shopper makes at the bank's page. */
  bank?: { methodLabel: string; accountHolder: string | null; returnUrl: string };
}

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
}

export interface Records {
  payments: Table<PaymentRecord>;
  authentications: Table<AuthenticationRecord>;
  close(): void;
}

const row = z.optional(z.object({ record: z.string() }));

function openTable<T>(database: Database.Database, name: string): Table<T> {
  database.exec(`create table if not exists ${name} (id text primary key, record text not null)`);
  const select = database.prepare(`select record from ${name} where id = ?`);
  const upsert = database.prepare(`insert or replace into ${name} (id, record) values (?, ?)`);
  return {
    get(id) {
      const found = row.parse(select.get([id]));
      return found && JSON.parse(found.record);
    },
    set(id, record) {
      upsert.run([id, JSON.stringify(record)]);
    },
  };
}

/** The banks' own books, apart from the gateway's. They hold no card number. */
export function openRecords(file: string): Records {
  const database = new Database(file);
  database.exec('pragma busy_timeout = 5000; pragma journal_mode = wal');
  return {
    payments: openTable(database, 'payments'),
    authentications: openTable(database, 'authentications'),
    close: () => database.close(),
  };
}
