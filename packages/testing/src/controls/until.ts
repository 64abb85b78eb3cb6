import { ControlError } from './client.ts';

const POLL_MS = 20;

// Taken now, since a test may later put fake timers in their place.
const { setTimeout: realTimeout } = globalThis;
const realNow = performance.now.bind(performance);

/** Looks until there is something to find. `explain` words the error where time runs out. */
export async function until<T>(
  look: () => Promise<T | undefined>,
  timeoutMs: number,
  explain: () => string | Promise<string>,
): Promise<T> {
  const deadline = realNow() + timeoutMs;
  for (;;) {
    const found = await look();
    if (found !== undefined) return found;
    if (realNow() > deadline) throw new ControlError(await explain());
    await new Promise((resolve) => realTimeout(resolve, POLL_MS));
  }
}
