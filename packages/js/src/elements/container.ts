// The page around an element: the node that it is mounted in, and the form that holds that.
import { IntegrationError } from '../errors.ts';

export function findContainer(target: unknown): HTMLElement {
  const matches = typeof target === 'string' ? [...document.querySelectorAll(target)] : [target];
  const [container] = matches;
  if (matches.length !== 1) {
    throw new IntegrationError(
      `mount() needs a selector that matches one element, and ${String(target)} matches ${matches.length}.`,
    );
  }
  if (!(container instanceof HTMLElement)) {
    throw new IntegrationError('mount() needs a DOM element or a selector.');
  }
  if (container.matches('input, textarea, select, img')) {
    throw new IntegrationError(
      `mount() needs an element that can have children, not <${container.localName}>.`,
    );
  }
  return container;
}

function enclosingForm(element: Element): HTMLFormElement | null {
  const root = element.getRootNode();
  return element.closest('form') ?? (root instanceof ShadowRoot ? enclosingForm(root.host) : null);
}

/** What Enter does in a native input: it presses the form's first submit button, if that can be pressed. */
export function submitEnclosingForm(container: HTMLElement): void {
  const form = enclosingForm(container);
  if (!form) return;
  const button = [...form.elements].find(
    (control) => 'type' in control && control.type === 'submit',
  );
  if (button instanceof HTMLElement) button.click();
  else form.requestSubmit();
}

/** Light text is the surest sign of a dark page, whose background may be on any ancestor. */
export function hasLightText(container: HTMLElement): boolean {
  const { color } = getComputedStyle(container);
  const [first = 0, green = 0, blue = 0] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  if (color.startsWith('ok')) return first > 0.7;
  if (color.startsWith('l')) return first > 65;
  const scale = color.startsWith('rgb') ? 255 : 1;
  return (0.3 * first + 0.59 * green + 0.11 * blue) / scale > 0.62;
}
