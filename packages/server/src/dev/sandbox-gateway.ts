// The one place where the gateway meets the sandbox.
import type { Acquirer } from '@tillframe/protocol/acquirer';
import { createSandbox, testBankDirectory, testCardDirectory } from '@tillframe/sandbox';
import { defaultKeys } from '../accounts/accounts.ts';
import { connectAcquirers } from '../acquirers/acquirers.ts';
import { BUILT_IN, connectAll } from '../acquirers/connect.ts';
import { DEFAULT_TIMING, type AcquirerTiming } from '../acquirers/link.ts';
import { assembleGateway } from '../gateway.ts';
import type { Gateway, GatewayOptions } from '../public-types.ts';
import { openSqliteStore } from '../store/sqlite.ts';
import { createKeyring } from '../vault/keyring.ts';
import { postOverHttp, postThrough } from '../webhooks/post.ts';
import { memoryOnly, openDatabase, openDataDirectory } from './data-directory.ts';
import { catalogOf, forwardingUrlOf, originOf, pricingOf } from './options.ts';

export interface SandboxGatewayOptions extends GatewayOptions {
  assetDirectory: string;
  /** It listens on loopback alone, and is reached by no other name. */
  isLocalOnly?: boolean;
  /** Lets a test put acquirers of its own, by name, in the place of the built-in one. */
  replaceAcquirer?: (builtIn: Acquirer) => Record<string, Acquirer>;
  acquirerTiming?: Partial<AcquirerTiming>;
}

export function createSandboxGateway(
  options: SandboxGatewayOptions,
): Gateway & { clearFaults: () => void } {
  const publicOrigin =
    options.publicUrl === undefined ? undefined : originOf('The public URL', options.publicUrl);
  const forwardingUrl =
    options.forwardTo === undefined ? undefined : forwardingUrlOf(options.forwardTo);
  const pricing = pricingOf(options.fees);
  const methods = catalogOf(options.methods);
  const remote = connectAll(options.acquirers ?? []);

  const files = options.data === undefined ? memoryOnly() : openDataDirectory(options.data);
  const keyring = createKeyring(files.vaultKey);
  const webhookSecret =
    options.webhookSecret ?? `whsec_${keyring.digest('webhook secret', '').slice(0, 32)}`;

  // The built-in one stays even where it takes no new payment, for the payments that it has.
  const sandbox = openDatabase(files.sandboxDatabase, createSandbox);
  const routed = options.replaceAcquirer
    ? Object.entries(options.replaceAcquirer(sandbox))
    : remote;
  const [primary = BUILT_IN, ...backups] = routed.map(([name]) => name);
  const timing = {
    ...DEFAULT_TIMING,
    timeoutMs: options.acquirerTimeoutMs ?? DEFAULT_TIMING.timeoutMs,
    ...options.acquirerTiming,
  };

  const gateway = assembleGateway(
    {
      store: openDatabase(files.gatewayDatabase, openSqliteStore),
      clock: options.clock ?? Date,
      keyring,
      methods,
      cards: testCardDirectory,
      banks: testBankDirectory,
      acquirers: connectAcquirers(
        new Map([[BUILT_IN, sandbox], ...routed]),
        [primary, ...backups],
        timing,
      ),
      pricing,
      forwarding:
        forwardingUrl === undefined ? undefined : { url: forwardingUrl, secret: webhookSecret },
      postWebhook: options.webhookFetch ? postThrough(options.webhookFetch) : postOverHttp,
      log: options.log ?? (() => undefined),
    },
    {
      acceptsAnyTestKey: options.anyTestKey ?? true,
      assetDirectory: options.assetDirectory,
      isInspectorOpen: options.isLocalOnly ?? false,
      publicOrigin,
    },
  );
  return {
    ...gateway,
    ...defaultKeys({ keyring }),
    webhookSecret,
  };
}
