import type { Database } from './database.ts';

const COLUMNS = {
  sqlite: `select tables.name as "table", columns.name from sqlite_schema tables, pragma_table_info(tables.name) columns
    where tables.type = 'table' and tables.name not like 'sqlite%' order by tables.name, cid`,
  postgres: `select table_name as "table", column_name as name from information_schema.columns
    where table_schema = current_schema() and table_name in (select tablename from pg_tables where schemaname = current_schema())
    order by table_name collate "C", ordinal_position`,
};

/** The columns of each table that the database has. */
export async function columnsByTable({ link }: Database): Promise<Map<string, string[]>> {
  const tables = new Map<string, string[]>();
  for (const { table, name } of (
    await link.query<{ table: string; name: string }>(COLUMNS[link.engine], [])
  ).rows)
    tables.set(table, [...(tables.get(table) ?? []), name]);
  return tables;
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
