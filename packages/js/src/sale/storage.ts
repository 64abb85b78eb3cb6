// Values that outlive a page, each until it expires. A value is written to every place that there is,
// since a browser can block storage and a page can clear it.
import { toJson } from '../plain.ts';

const PREFIX = 'tillframe:';

interface Stored<T> {
  value: T;
  writtenAt: number;
  expiresAt: number;
}

interface Place {
  keys(): string[];
  get(key: string): string | null | undefined;
  set(key: string, text: string): void;
  delete(key: string): void;
}

function webStorage(name: 'localStorage' | 'sessionStorage'): Place {
  return {
    keys: () => Object.keys(window[name]),
    get: (key) => window[name].getItem(key),
    set: (key, text) => window[name].setItem(key, text),
    delete: (key) => window[name].removeItem(key),
  };
}

const inMemory = new Map<string, string>();
const thisPage: Place = {
  keys: () => [...inMemory.keys()],
  get: (key) => inMemory.get(key),
  set: (key, text) => inMemory.set(key, text),
  delete: (key) => inMemory.delete(key),
};

/** The last resort, since a router can replace it. */
const historyEntry: Place = {
  keys: () => Object.keys(history.state?.tillframe ?? {}),
  get: (key) => history.state?.tillframe?.[key],
  set: putInHistory,
  delete: putInHistory,
};

function putInHistory(key: string, text?: string): void {
  // A state that is no plain object is the router's, and has no room for more.
  if (Object.getPrototypeOf(history.state ?? {}) !== Object.prototype) return;
  const tillframe = { ...history.state?.tillframe, [key]: text };
  history.replaceState({ ...history.state, tillframe }, '');
}

const [thisTab, allTabs] = [webStorage('sessionStorage'), webStorage('localStorage')];
const PLACES = [thisPage, thisTab, historyEntry, allTabs];

/** Storage throws where it is blocked or full. The payment works all the same. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function write(place: Place, key: string, text: string): boolean {
  return attempt(() => (place.set(key, text), true)) ?? false;
}

function read<T>(place: Place, key: string): Stored<T> | undefined {
  const stored: Stored<T> | null | undefined = attempt(() => JSON.parse(place.get(key) ?? 'null'));
  if (!stored || stored.expiresAt > Date.now()) return stored ?? undefined;
  attempt(() => place.delete(key));
  return undefined;
}

function newest<T>(key: string): T | undefined {
  let found: Stored<T> | undefined;
  for (const place of PLACES) {
    const stored = read<T>(place, key);
    if (stored && (!found || stored.writtenAt > found.writtenAt)) found = stored;
  }
  return found?.value;
}

export function keep(name: string, value: unknown, lifeMs: number, scope?: 'tab'): void {
  const key = PREFIX + name;
  const text = toJson({ value, writtenAt: Date.now(), expiresAt: Date.now() + lifeMs });
  write(thisPage, key, text);
  if (!write(thisTab, key, text)) write(historyEntry, key, text);
  if (scope !== 'tab') write(allTabs, key, text);
}

export function recall<T>(name: string): T | undefined {
  return newest(PREFIX + name);
}

/** Reads and deletes JSON that `keep` did not write. */
export function takeFromTab<T>(key: string): T | undefined {
  const value = attempt<T | null>(() => JSON.parse(thisTab.get(key) ?? 'null'));
  attempt(() => thisTab.delete(key));
  return value ?? undefined;
}

/** Reading a value that has expired deletes it, so this also clears out all that have. */
export function recallAll<T>(namePrefix: string): T[] {
  const keys = new Set(PLACES.flatMap((place) => attempt(() => place.keys()) ?? []));
  return [...keys]
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => {
      const value = newest<T>(key);
      return value && key.startsWith(PREFIX + namePrefix) ? [value] : [];
    });
}
