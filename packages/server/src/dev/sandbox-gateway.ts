// The one place where the server meets the sandbox.
import type { Acquirer } from '@tillframe/protocol/acquirer';
import { createSandbox } from '@tillframe/sandbox';
import { defaultKeys } from '../accounts/accounts.ts';
import { SECOND } from '../durations.ts';
import { assembleGateway } from '../gateway.ts';
import type { Gateway, GatewayOptions } from '../public-types.ts';
import type { Services } from '../scope.ts';
import { SetupError } from '../setup-error.ts';
import { openSqliteStore } from '../store/sqlite.ts';
import { createKeyring } from '../vault/keyring.ts';
import { memoryOnly, openDataDirectory } from './data-directory.ts';

export interface SandboxGatewayOptions extends GatewayOptions {
  assetDirectory: string;
  /** Lets a test stand between the gateway and the sandbox. */
  wrapAcquirer?: (sandbox: Acquirer) => Acquirer;
  acquirerTimeoutMs?: number;
}

function originOf(publicUrl: string): string {
  const url = URL.canParse(publicUrl) ? new URL(publicUrl) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new SetupError(
    'The public URL must be an origin with no path, such as http://localhost:7420.',
  );
}

function openDatabase<T>(file: string, open: (file: string) => T): T {
  try {
    return open(file);
  } catch (error) {
    throw new SetupError(
      `Cannot open ${file}: ${error instanceof Error ? error.message : 'unknown cause'}`,
    );
  }
}

export function createSandboxGateway(options: SandboxGatewayOptions): Gateway {
  const publicOrigin = options.publicUrl === undefined ? undefined : originOf(options.publicUrl);
  const files = options.data === undefined ? memoryOnly() : openDataDirectory(options.data);
  const sandbox = openDatabase(files.sandboxDatabase, createSandbox);
  const services: Services = {
    store: openDatabase(files.gatewayDatabase, openSqliteStore),
    clock: options.clock ?? Date,
    keyring: createKeyring(files.vaultKey),
    acquirer: options.wrapAcquirer?.(sandbox) ?? sandbox,
    acquirerTimeoutMs: options.acquirerTimeoutMs ?? 10 * SECOND,
    log: options.log ?? (() => undefined),
  };
  const gateway = assembleGateway(services, {
    acceptsAnyTestKey: options.anyTestKey ?? true,
    assetDirectory: options.assetDirectory,
    publicOrigin,
  });
  return {
    ...gateway,
    ...defaultKeys(services),
    async close() {
      await gateway.close();
      sandbox.close();
    },
  };
}
