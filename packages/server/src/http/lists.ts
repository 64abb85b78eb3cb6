import * as z from 'zod/mini';
import { hash, id, integer } from '../params/types.ts';
import type { Scope } from '../scope.ts';
import type { ApiObject, Columns, ObjectTable } from '../store/object-table.ts';
import { exclusiveParams, noSuchObject } from './api-error.ts';

const timestamp = integer(0);

export const pageParams = { limit: integer(1, 100), starting_after: id, ending_before: id };

export const createdParam = z.union([
  timestamp,
  hash({ gt: timestamp, gte: timestamp, lt: timestamp, lte: timestamp }),
]);

export interface PageRequest {
  limit?: number;
  starting_after?: string;
  ending_before?: string;
  created?: z.infer<typeof createdParam>;
}

export interface List<T> {
  object: 'list';
  data: T[];
  has_more: boolean;
  url: string;
}

type Rows = ReturnType<ObjectTable<ApiObject, unknown>['rows']>;

interface ListRequest {
  url: string;
  page: PageRequest;
  /** Columns that must match. One that is `undefined` does not filter. */
  where?: Columns;
  narrow?(rows: Rows): Rows;
}

function createdWithin(rows: Rows, created: PageRequest['created']): Rows {
  if (created === undefined) return rows;
  if (typeof created === 'number') return rows.where('created', '=', created);
  const bounds = [
    ['>', created.gt],
    ['>=', created.gte],
    ['<', created.lt],
    ['<=', created.lte],
  ] as const;
  return bounds.reduce(
    (query, [operator, bound]) =>
      bound === undefined ? query : query.where('created', operator, bound),
    rows,
  );
}

/** One page of a table, newest first. */
export async function listObjects<T extends ApiObject, Internal>(
  scope: Scope,
  table: ObjectTable<T, Internal>,
  request: ListRequest,
): Promise<List<T>> {
  const { limit = 10, starting_after, ending_before, created } = request.page;
  if (starting_after && ending_before) throw exclusiveParams('starting_after', 'ending_before');

  let rows = createdWithin(table.rows(scope), created).where((row) => row.and(request.where ?? {}));
  rows = request.narrow?.(rows) ?? rows;

  const cursorId = starting_after ?? ending_before;
  if (cursorId) {
    const cursor = await table.rows(scope).where('id', '=', cursorId).executeTakeFirst();
    const param = ending_before ? 'ending_before' : 'starting_after';
    if (!cursor) throw noSuchObject(table.definition.noun, cursorId, param);
    rows = rows.where((row) =>
      row(
        row.refTuple('created', 'seq'),
        ending_before ? '>' : '<',
        row.tuple(cursor.created, cursor.seq),
      ),
    );
  }

  const order = ending_before ? 'asc' : 'desc';
  const found = await rows
    .orderBy('created', order)
    .orderBy('seq', order)
    .limit(limit + 1)
    .execute();
  const data = found.slice(0, limit).map((row) => table.read(row).object);
  if (ending_before) data.reverse();
  return { object: 'list', data, has_more: found.length > limit, url: request.url };
}
