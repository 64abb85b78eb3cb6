import type { BankDirectory } from '@tillframe/protocol/bank-directory';
import type { CardDirectory } from '@tillframe/protocol/card-directory';
import type { ApiEvent } from '@tillframe/protocol/objects/event';
import type { Account } from './accounts/accounts.ts';
import type { Acquirers } from './acquirers/acquirers.ts';
import type { Pricing } from './balance/pricing.ts';
import type { Catalog } from './payment-methods/catalog.ts';
import type { Database, Store } from './store/store.ts';
import type { Keyring } from './vault/keyring.ts';

export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
}

/** All that the gateway is given from outside. */
export interface Surroundings {
  store: Store;
  clock: Clock;
  keyring: Keyring;
  methods: Catalog;
  cards: CardDirectory;
  banks: BankDirectory;
  acquirers: Acquirers;
  pricing: Pricing;
  /** A webhook destination that gets every event of every account. */
  forwarding?: { url: string; secret: string };
  log: (line: string) => void;
}

export interface Services extends Surroundings {
  /** Fires when the gateway closes. */
  stopping: AbortSignal;
  onJobDue: () => void;
}

/** The services, bound to the one account whose rows may be touched. */
export interface Scope extends Services {
  account: Account;
  db: Database;
  /** The API request that is being served, for the events that it causes. */
  request?: ApiEvent['request'];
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

export function nowInSeconds(scope: Pick<Scope, 'clock'>): number {
  return Math.floor(scope.clock.now() / 1000);
}
