/** A deep copy as plain data. It unwraps the proxies of reactive frameworks, and drops what is `undefined`. */
export function plain<T>(value: T, replacer?: (key: string, value: unknown) => unknown): T {
  return JSON.parse(JSON.stringify(value, replacer));
}
