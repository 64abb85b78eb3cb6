import type { Acquirer } from '@tillframe/protocol/acquirer';
import type { Account } from './accounts/accounts.ts';
import type { Database, Store } from './store/store.ts';
import type { Keyring } from './vault/keyring.ts';

export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
}

/** All that the gateway is given from outside. */
export interface Services {
  store: Store;
  clock: Clock;
  keyring: Keyring;
  acquirer: Acquirer;
  /** How long a call to the acquirer may take before its outcome counts as unknown. */
  acquirerTimeoutMs: number;
  log: (line: string) => void;
}

/** The services, bound to the one account whose rows may be touched. */
export interface Scope extends Services {
  account: Account;
  db: Database;
}

/** A scope inside a transaction. Whatever writes asks for one, and never calls the acquirer. */
export interface Work extends Scope {
  inTransaction: true;
}

export function scopeOf(services: Services, account: Account): Scope {
  return { ...services, account, db: services.store.db };
}

export function transact<T>(scope: Scope, run: (work: Work) => Promise<T>): Promise<T> {
  return scope.store.unitOfWork((db) => run({ ...scope, db, inTransaction: true }));
}

export function nowInSeconds(scope: Scope): number {
  return Math.floor(scope.clock.now() / 1000);
}
