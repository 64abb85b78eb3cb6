import { sql } from 'kysely';
import * as z from 'zod/mini';
import type { Account } from '../accounts/accounts.ts';
import type { Work } from '../scope.ts';
import type { Reader } from '../store/object-table.ts';
import { prepared, slotsFor, type Slots } from '../store/prepared.ts';
import { WriteConflict, type Database } from '../store/store.ts';
import type { Tables } from '../store/tables.ts';
import { attemptRecord, type Attempt } from './attempt.ts';

type Row = Tables['attempts'];
type Identity = Pick<Row, 'account_id' | 'id'>;

const CONTENT = ['record', 'stage', 'version'] as const;

const select = prepared((db, slot: Slots<Identity>) =>
  db
    .selectFrom('attempts')
    .select('record')
    .where((row) => row.and(slotsFor(slot, ['account_id', 'id']))),
);

const insert = prepared((db, slot: Slots<Row>) =>
  db
    .insertInto('attempts')
    .values(
      slotsFor(slot, [
        'account_id',
        'id',
        'owner_id',
        'payment_method_id',
        'action_token',
        ...CONTENT,
      ]),
    ),
);

const update = prepared(
  (db, slot: Slots<Identity & Pick<Row, (typeof CONTENT)[number]> & { expected: number }>) =>
    db
      .updateTable('attempts')
      .set(slotsFor(slot, CONTENT))
      .where((row) =>
        row.and({ ...slotsFor(slot, ['account_id', 'id']), version: slot('expected') }),
      ),
);

function rows(scope: Reader) {
  return scope.db
    .selectFrom('attempts')
    .select('record')
    .where('account_id', '=', scope.account.id);
}

let compiledRecord: typeof attemptRecord | undefined;

function read(row: { record: string }): Attempt {
  compiledRecord ??= z.compile(attemptRecord);
  return compiledRecord.parse(JSON.parse(row.record));
}

export async function findAttempt(scope: Reader, id: string): Promise<Attempt | undefined> {
  const row = await select.one(scope.db, { account_id: scope.account.id, id });
  return row && read(row);
}

export async function getAttempt(scope: Reader, id: string): Promise<Attempt> {
  const attempt = await findAttempt(scope, id);
  if (!attempt) throw new Error('The account has no such attempt.');
  return attempt;
}

export async function attemptsWith(
  scope: Reader,
  by: { owner_id: string } | { payment_method_id: string },
): Promise<Attempt[]> {
  const found = await rows(scope)
    .where((columns) => columns.and(by))
    .execute();
  return found.map(read).toSorted((a, b) => a.createdAt - b.createdAt);
}

/** The attempts that are under way or were approved. */
async function liveAttempts(
  scope: Reader,
  by: { owner_id: string } | { payment_method_id: string },
) {
  const found = await rows(scope)
    .where((columns) => columns.and(by))
    .where('stage', '<>', sql.lit('failed')) // A literal, so that the partial index applies.
    .execute();
  return found.map(read);
}

/** The database allows an owner only one. */
export async function findLiveAttempt(
  scope: Reader,
  ownerId: string,
): Promise<Attempt | undefined> {
  return (await liveAttempts(scope, { owner_id: ownerId }))[0];
}

export async function paymentsWith(scope: Reader, paymentMethodId: string): Promise<Attempt[]> {
  const attempts = await liveAttempts(scope, { payment_method_id: paymentMethodId });
  return attempts.filter(({ purpose }) => purpose !== 'setup');
}

export async function attemptsIn(scope: Reader, stages: Attempt['stage'][]): Promise<Attempt[]> {
  return (await rows(scope).where('stage', 'in', stages).execute()).map(read);
}

/** The token is the caller's only credential, so this is how its account is found. */
export async function findAttemptByToken(
  db: Database,
  token: string,
): Promise<{ account: Account; attempt: Attempt } | undefined> {
  const row = await db
    .selectFrom('attempts')
    .innerJoin('accounts', 'accounts.id', 'attempts.account_id')
    .selectAll('accounts')
    .select('record')
    .where('action_token', '=', token)
    .where('public_id', 'is not', null)
    .executeTakeFirst();
  if (!row) return undefined;
  const { record, ...account } = row;
  return { account, attempt: read({ record }) };
}

export async function insertAttempt(work: Work, attempt: Attempt): Promise<void> {
  await insert.run(work.db, {
    account_id: work.account.id,
    id: attempt.id,
    owner_id: attempt.ownerId,
    payment_method_id: attempt.paymentMethodId,
    action_token: attempt.actionToken,
    stage: attempt.stage,
    version: attempt.version,
    record: JSON.stringify(attempt),
  });
}

export async function updateAttempt(
  work: Work,
  attempt: Attempt,
  changes: Partial<Attempt>,
): Promise<Attempt> {
  const { stage = attempt.stage } = changes;
  const history =
    stage === attempt.stage
      ? attempt.history
      : [...attempt.history, { stage, at: work.clock.now() }];
  const updated = { ...attempt, ...changes, history, version: attempt.version + 1 };
  const changed = await update.run(work.db, {
    account_id: work.account.id,
    id: attempt.id,
    expected: attempt.version,
    stage: updated.stage,
    version: updated.version,
    record: JSON.stringify(updated),
  });
  if (changed === 0) throw new WriteConflict(attempt.id);
  return updated;
}
