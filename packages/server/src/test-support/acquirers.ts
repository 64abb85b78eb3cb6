// Ways for a test to stand between the gateway and the sandbox.
import type { Acquirer } from '@tillframe/protocol/acquirer';

function signal() {
  let fire = (): void => undefined;
  const fired = new Promise<void>((resolve) => (fire = resolve));
  return { fire, fired };
}

/** Each authorization waits, before the sandbox sees it, until `release` is called. */
export function holdingAuthorizations() {
  const arrival = signal();
  const release = signal();
  return {
    arrived: arrival.fired,
    release: release.fire,
    wrapAcquirer: (sandbox: Acquirer): Acquirer => ({
      ...sandbox,
      async authorize(request) {
        arrival.fire();
        await release.fired;
        return sandbox.authorize(request);
      },
    }),
  };
}
