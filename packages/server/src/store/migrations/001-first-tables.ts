import { sql } from 'kysely';
import type { Database } from '../store.ts';

const ACCOUNT = 'account_id text not null references accounts (id)';

function objectTable(name: string): string[] {
  const filterIndexes = ['kind', 'customer', 'parent'].map(
    (column) =>
      `create index ${name}_by_${column} on ${name} (account_id, ${column}, created, seq)
       where ${column} is not null`,
  );
  return [
    `create table ${name} (
      seq integer primary key,
      ${ACCOUNT},
      id text not null,
      created bigint not null,
      version integer not null,
      kind text,
      customer text,
      parent text,
      object text not null,
      internal text not null,
      unique (account_id, id)
    )`,
    `create index ${name}_by_age on ${name} (account_id, created, seq)`,
    ...filterIndexes,
  ];
}

const OBJECT_TABLES = [
  'balance_transactions',
  'charges',
  'checkout_sessions',
  'confirmation_tokens',
  'coupons',
  'customer_sessions',
  'customers',
  'cvc_tokens',
  'deliveries',
  'discounts',
  'disputes',
  'early_fraud_warnings',
  'events',
  'invoice_items',
  'invoice_payments',
  'invoice_previews',
  'invoices',
  'mandates',
  'payment_intents',
  'payment_links',
  'payment_methods',
  'payouts',
  'prices',
  'products',
  'refunds',
  'requests',
  'setup_attempts',
  'setup_intents',
  'tax_rates',
  'tokens',
  'webhook_endpoints',
];

const REFUSE = "begin select raise(abort, 'The ledger is append-only.'); end";

const LEDGER = [
  `create table ledger_lines (
    seq integer primary key,
    ${ACCOUNT},
    kind text not null,
    reference text not null,
    book text not null,
    amount bigint not null,
    currency text not null,
    source text not null,
    acquirer text,
    created bigint not null,
    at bigint not null,
    available_on bigint not null,
    unique (account_id, reference, kind, book)
  )`,
  `create index ledger_lines_by_source on ledger_lines (account_id, source)`,
  `create trigger ledger_refuses_updates before update on ledger_lines ${REFUSE}`,
  `create trigger ledger_refuses_deletes before delete on ledger_lines ${REFUSE}`,
  // "insert or replace" deletes a row without firing the trigger above.
  `create trigger ledger_refuses_replacements before insert on ledger_lines
   when exists (select 1 from ledger_lines where seq = new.seq)
     or exists (
       select 1 from ledger_lines
       where (account_id, reference, kind, book) = (new.account_id, new.reference, new.kind, new.book)
     )
   ${REFUSE}`,
  `create table ledger_checkpoints (
    ${ACCOUNT},
    currency text not null,
    available_on bigint not null,
    amount bigint not null,
    entries integer not null,
    primary key (account_id, currency, available_on)
  )`,
];

const STATEMENTS = [
  `create table accounts (
    id text primary key,
    public_id text unique,
    name text not null,
    created bigint not null,
    clock_offset bigint not null,
    holds_webhooks integer not null,
    page_key text not null
  )`,
  `create table api_keys (hash text primary key, ${ACCOUNT})`,
  ...OBJECT_TABLES.flatMap(objectTable),
  // A hosted page knows its object's id, and not its account.
  ...['checkout_sessions', 'invoices', 'payment_links'].map(
    (name) => `create unique index ${name}_by_id on ${name} (id)`,
  ),
  `create unique index invoices_by_number on invoices (account_id, (object ->> 'number'))`,
  `create unique index prices_by_lookup_key on prices (account_id, kind) where kind is not null`,
  ...LEDGER,
  `create table scripts (version text primary key, source text not null)`,
  `create table attempts (
    ${ACCOUNT},
    id text not null,
    owner_id text not null,
    payment_method_id text not null,
    action_token text not null unique,
    stage text not null,
    version integer not null,
    record text not null,
    primary key (account_id, id)
  )`,
  // The last line of defence against charging twice: one attempt that can or did take the money.
  `create unique index attempts_one_live on attempts (account_id, owner_id)
   where stage <> 'failed'`,
  `create index attempts_by_owner on attempts (account_id, owner_id)`,
  `create index attempts_by_payment_method on attempts (account_id, payment_method_id)`,
  `create table vault_entries (
    ${ACCOUNT},
    token text not null,
    key_id text not null,
    sealed text not null,
    primary key (account_id, token)
  )`,
  `create table idempotency_keys (
    ${ACCOUNT},
    audience text not null,
    key text not null,
    request_hash text not null,
    request_id text not null,
    created_at bigint not null,
    leased_until bigint not null,
    checkpoint text,
    status integer,
    body text,
    primary key (account_id, audience, key)
  )`,
  `create index idempotency_keys_by_age on idempotency_keys (account_id, created_at)`,
  `create index idempotency_keys_open on idempotency_keys (leased_until) where status is null`,
  `create table jobs (
    ${ACCOUNT},
    kind text not null,
    subject text not null,
    lane text not null,
    due_at bigint not null,
    runs integer not null,
    lease text,
    leased_until bigint not null,
    primary key (account_id, kind, subject)
  )`,
  `create index jobs_by_due_time on jobs (lane, due_at)`,
];

export async function createFirstTables(db: Database): Promise<void> {
  for (const statement of STATEMENTS) await sql.raw(statement).execute(db);
}
