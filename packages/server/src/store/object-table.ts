import { sql } from 'kysely';
import * as z from 'zod/mini';
import { noSuchObject } from '../http/api-error.ts';
import { setPublicOrigin } from '../http/public-urls.ts';
import { nowInSeconds, type Scope, type Work } from '../scope.ts';
import { objectQueries, parseStored, storedJson } from './object-queries.ts';
import { WriteConflict } from './store.ts';
import type { ObjectRow, ObjectTableName } from './tables.ts';

export interface ApiObject {
  id: string;
  object: string;
  /** A few kinds do not show it. Their rows have it all the same. */
  created?: number;
}

/** An API object, and what the gateway knows about it but never shows. */
export interface Stored<T, Internal> {
  object: T;
  internal: Internal;
  version: number;
}

export type Columns = Partial<Pick<ObjectRow, 'kind' | 'customer' | 'parent' | 'tag'>>;

type Content = Pick<ObjectRow, 'object' | 'internal' | 'version'>;

interface Definition<T, Internal> {
  table: ObjectTableName;
  /** The object's name in errors: `payment_intent`. */
  noun: string;
  schema: z.ZodMiniType<T>;
  internalSchema: z.ZodMiniType<Internal>;
  columns(object: T): Columns;
  /** Brings up to date what changes by the clock alone. */
  refresh?(scope: Reader, object: T): T;
}

/** A field of the stored object, for a filter that has no column. */
export function objectField(name: string) {
  return sql<string | null>`(object ->> ${sql.lit(name)})`;
}

/** As `objectField`, for a boolean: `true`, `false` or `null`, as text. */
export function objectFlag(name: string) {
  return sql<string>`cast(object -> ${sql.lit(name)} as text)`;
}

export function internalField(name: string) {
  return sql<string | null>`(internal ->> ${sql.lit(name)})`;
}

/** Enough to read with, and all that a command has that runs no gateway. */
export type Reader = Pick<Scope, 'db' | 'account' | 'clock' | 'origin'>;

export class ObjectTable<T extends ApiObject, Internal> {
  readonly #queries: ReturnType<typeof objectQueries>;

  /** Compiled at the first read, which spares the start. */
  #schemas: Pick<Definition<T, Internal>, 'schema' | 'internalSchema'> | undefined;

  constructor(readonly definition: Definition<T, Internal>) {
    this.#queries = objectQueries(definition.table);
  }

  /** The account's rows, for a query to narrow. */
  rows(scope: Reader) {
    return scope.db
      .selectFrom(this.definition.table)
      .select(['seq', 'created', 'version', 'object', 'internal'])
      .where('account_id', '=', scope.account.id);
  }

  #compiled() {
    return (this.#schemas ??= {
      schema: z.compile(this.definition.schema),
      internalSchema: z.compile(this.definition.internalSchema),
    });
  }

  #parseObject(scope: Reader, json: string): T {
    const object = parseStored(this.#compiled().schema, json);
    return this.definition.refresh?.(scope, object) ?? object;
  }

  /** Its URLs are as they were stored. */
  read(scope: Reader, row: Content): Stored<T, Internal> {
    return {
      object: this.#parseObject(scope, row.object),
      internal: parseStored(this.#compiled().internalSchema, row.internal),
      version: row.version,
    };
  }

  /** As `read`, with today's URLs. */
  async load(scope: Reader, row: Content): Promise<Stored<T, Internal>> {
    const stored = this.read(scope, row);
    await setPublicOrigin(scope, stored.object);
    return stored;
  }

  /** The API object alone. What is internal can be far larger, as an invoice's lines are. */
  async loadObject(scope: Reader, row: Pick<ObjectRow, 'object'>): Promise<T> {
    const object = this.#parseObject(scope, row.object);
    await setPublicOrigin(scope, object);
    return object;
  }

  /** Oldest first. For what is known to be few. */
  async all(scope: Reader, where: Columns = {}): Promise<Stored<T, Internal>[]> {
    const rows = await this.rows(scope)
      .where((row) => row.and(where))
      .orderBy('created')
      .orderBy('seq')
      .execute();
    return Promise.all(rows.map((row) => this.load(scope, row)));
  }

  /** Every object of the account, oldest first, a page at a time. */
  async *each(scope: Reader): AsyncGenerator<Stored<T, Internal>> {
    let after = { created: 0, seq: 0 };
    for (;;) {
      const { created, seq } = after;
      const rows = await this.rows(scope)
        .where((row) => row(row.refTuple('created', 'seq'), '>', row.tuple(created, seq)))
        .orderBy('created')
        .orderBy('seq')
        .limit(500)
        .execute();
      if (rows.length === 0) return;
      for (const row of rows) {
        after = row;
        yield this.read(scope, row);
      }
    }
  }

  async find(scope: Reader, id: string): Promise<Stored<T, Internal> | undefined> {
    const row = await this.#queries.find.one(scope.db, { account_id: scope.account.id, id });
    return row && this.load(scope, row);
  }

  async findObject(scope: Reader, id: string): Promise<T | undefined> {
    const row = await this.#queries.findObject.one(scope.db, { account_id: scope.account.id, id });
    return row && this.loadObject(scope, row);
  }

  /** `param` names the parameter that held the id, where it was not in the path. */
  async get(scope: Reader, id: string, param?: string): Promise<Stored<T, Internal>> {
    const stored = await this.find(scope, id);
    if (!stored) throw noSuchObject(this.definition.noun, id, param);
    return stored;
  }

  async insert(work: Work, object: T, internal: Internal): Promise<Stored<T, Internal>> {
    const created = object.created ?? nowInSeconds(work);
    await this.#queries.insert.run(work.db, {
      created,
      ...this.#values(work, object, internal, 1),
    });
    return { object, internal, version: 1 };
  }

  /** Writes the changes unless someone else has written since `stored` was read. */
  async update(
    work: Work,
    stored: Stored<T, Internal>,
    changes: Partial<T>,
    internalChanges?: Partial<Internal>,
  ): Promise<Stored<T, Internal>> {
    const object = { ...stored.object, ...changes };
    const internal = { ...stored.internal, ...internalChanges };
    const version = stored.version + 1;
    const values = { expected: stored.version, ...this.#values(work, object, internal, version) };
    if ((await this.#queries.update.run(work.db, values)) === 0) throw new WriteConflict(object.id);
    return { object, internal, version };
  }

  async delete(work: Work, { object }: Stored<T, Internal>): Promise<void> {
    await work.db
      .deleteFrom(this.definition.table)
      .where('account_id', '=', work.account.id)
      .where('id', '=', object.id)
      .execute();
  }

  #values(work: Work, object: T, internal: Internal, version: number) {
    const {
      kind = null,
      customer = null,
      parent = null,
      tag = null,
    } = this.definition.columns(object);
    const [account_id, id] = [work.account.id, object.id];
    return {
      account_id,
      id,
      version,
      kind,
      customer,
      parent,
      tag,
      object: storedJson(object),
      internal: storedJson(internal),
    };
  }
}
