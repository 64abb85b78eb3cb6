import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fromSetting, onPath } from './find-program.js';

/** Debian and Ubuntu keep the server off PATH. */
const DEBIAN = '/usr/lib/postgresql';

/** Where `get-postgres.js` has micromamba put one. */
export const CONDA_PREFIX = fileURLToPath(
  new URL('../node_modules/.cache/postgres', import.meta.url),
);

/** The folder that holds `initdb` and `postgres`. */
export function findPostgres() {
  const server = onPath('postgres');
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).toSorted().toReversed() : [];
  const folders = [
    ...(server ? [dirname(realpathSync(server))] : []),
    ...versions.map((version) => join(DEBIAN, version, 'bin')),
    join(CONDA_PREFIX, 'bin'),
  ];
  return (
    fromSetting(['TILLFRAME_POSTGRES_BIN']) ??
    folders.find((folder) => existsSync(join(folder, 'initdb')))
  );
}
