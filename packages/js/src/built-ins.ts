// This package runs among other people's scripts and markup, which may have replaced or hidden what the
// browser provides. `.oxlintrc.json` lists the built-ins to avoid. These take the place of some.

/**
 * A property as the browser defines it. A form's fields hide the form's own properties by their names,
 * as `<input name="elements">` does, and `<img name="body">` does the same to the document.
 */
export function nativeProperty<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
): Target[Name] {
  return Reflect.get(Object.getPrototypeOf(target), name, target);
}

/** Prototype.js replaces `remove()` with one that throws for a node that has no parent. */
export function removeNode(node: Node): void {
  node.parentNode?.removeChild(node);
}

/** A page's own `var origin` overwrites the browser's, which is a getter. */
export function pageOrigin(): string {
  return Object.getOwnPropertyDescriptor(window, 'origin')?.get ? origin : location.origin;
}
