import type { Acquirer, Reference } from '@tillframe/protocol/acquirer';
import { namedCard, profileOf } from './card-issuer.ts';
import { createPages } from './pages/pages.ts';
import { authorize, inquire, reverse } from './payments.ts';
import { openRecords } from './records.ts';
import { createThreeDSecureServer } from './three-d-secure.ts';

export interface Sandbox extends Acquirer {
  close(): void;
}

/** `file` is the SQLite database of the sandbox's own records, or `:memory:`. */
export function createSandbox(file: string): Sandbox {
  const records = openRecords(file);
  const listeners: ((reference: Reference) => Promise<void>)[] = [];
  const pages = createPages(records, async (reference) => {
    // A bank does not undo a payment because the gateway failed to hear of it.
    await Promise.allSettled(listeners.map((listener) => listener(reference)));
  });

  return {
    inspectCard: async (number) => profileOf(number),
    namedCard,
    authorize: async (request) => authorize(records.payments, request),
    inquire: async (reference) => inquire(records.payments, reference),
    reverse: async (reference) => reverse(records.payments, reference),
    threeDSecure: createThreeDSecureServer(records.authentications),
    onNotification: (listener) => listeners.push(listener),
    pages: (request) => pages.fetch(request),
    close: () => records.close(),
  };
}
