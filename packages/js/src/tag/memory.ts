// The payment that a shopper has begun is kept in the page's history entry. A reload or Back then finds
// that payment, and does not start a second one. A new visit has a new entry.

export interface Memory {
  token: string;
  /** The page has been told of its outcome. */
  isDelivered?: boolean;
}

export function recall(sourceName: string): Memory | undefined {
  return history.state?.tillframe?.[sourceName];
}

export function remember(sourceName: string, memory: Memory | undefined): void {
  const state: unknown = history.state ?? {};
  // A state that is no plain object is the page's router's, and has no room for more.
  if (Object.getPrototypeOf(state) !== Object.prototype) return;
  const tillframe = { ...history.state?.tillframe, [sourceName]: memory };
  history.replaceState({ ...history.state, tillframe }, '');
}
