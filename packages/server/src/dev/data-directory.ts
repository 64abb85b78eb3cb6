import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SetupError } from '../setup-error.ts';
import { MASTER_KEY_BYTES } from '../vault/keyring.ts';

export interface DataFiles {
  gatewayDatabase: string;
  sandboxDatabase: string;
  vaultKey: Uint8Array;
}

function readVaultKey(keyFile: string, database: string): Uint8Array {
  if (!existsSync(keyFile)) {
    if (existsSync(database)) {
      throw new SetupError(
        `${keyFile} is missing, and the stored cards cannot be read without it. ` +
          'Restore it, or delete its folder to start afresh.',
      );
    }
    const options = { mode: 0o600, flag: 'wx', flush: true };
    writeFileSync(keyFile, `${randomBytes(MASTER_KEY_BYTES).toString('base64')}\n`, options);
  }
  const key = Buffer.from(readFileSync(keyFile, 'utf8').trim(), 'base64');
  if (key.length !== MASTER_KEY_BYTES) {
    throw new SetupError(`${keyFile} must hold ${MASTER_KEY_BYTES} bytes, in base64.`);
  }
  return key;
}

export const GATEWAY_DATABASE = 'gateway.db';
export const SANDBOX_DATABASE = 'sandbox.db';

/** Makes the folder if need be, and returns what `open` makes of it. */
export function inDataDirectory<T>(directory: string, open: () => T): T {
  try {
    const isNew = mkdirSync(directory, { recursive: true, mode: 0o700 }) !== undefined;
    if (isNew) writeFileSync(join(directory, '.gitignore'), '*\n');
    return open();
  } catch (error) {
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    throw new SetupError(`Cannot keep data in ${directory}: ${error.message}`);
  }
}

export function openDataDirectory(directory: string): DataFiles {
  const gatewayDatabase = join(directory, GATEWAY_DATABASE);
  const vaultKey = inDataDirectory(directory, () =>
    readVaultKey(join(directory, 'vault.key'), gatewayDatabase),
  );
  return { gatewayDatabase, sandboxDatabase: join(directory, SANDBOX_DATABASE), vaultKey };
}

export function openDatabase<T>(file: string, open: (file: string) => T): T {
  try {
    return open(file);
  } catch (error) {
    throw new SetupError(
      `Cannot open ${file}: ${error instanceof Error ? error.message : 'unknown cause'}`,
    );
  }
}

/** For a command that only reads, and must not leave an empty database behind. */
export function openExisting<T>(directory: string, name: string, open: (file: string) => T): T {
  const file = join(directory, name);
  if (!existsSync(file))
    throw new SetupError(`${file} does not exist. Name the data folder with --data.`);
  return openDatabase(file, open);
}

export function memoryOnly(): DataFiles {
  return {
    gatewayDatabase: ':memory:',
    sandboxDatabase: ':memory:',
    vaultKey: randomBytes(MASTER_KEY_BYTES),
  };
}
