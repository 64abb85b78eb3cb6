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

export function openDataDirectory(directory: string): DataFiles {
  const gatewayDatabase = join(directory, 'gateway.db');
  try {
    const isNew = mkdirSync(directory, { recursive: true, mode: 0o700 }) !== undefined;
    if (isNew) writeFileSync(join(directory, '.gitignore'), '*\n');
    const vaultKey = readVaultKey(join(directory, 'vault.key'), gatewayDatabase);
    return { gatewayDatabase, sandboxDatabase: join(directory, 'sandbox.db'), vaultKey };
  } catch (error) {
    if (error instanceof SetupError || !(error instanceof Error)) throw error;
    throw new SetupError(`Cannot keep data in ${directory}: ${error.message}`);
  }
}

export function memoryOnly(): DataFiles {
  return {
    gatewayDatabase: ':memory:',
    sandboxDatabase: ':memory:',
    vaultKey: randomBytes(MASTER_KEY_BYTES),
  };
}
