// A merchant's styles, held to an allowlist. None can load anything, select by what was typed, or make
// the size of a field depend on its text. The page learns the frame's height, and nothing else of it.
import { warnOfIgnored } from '../element/options.ts';

const PROPERTY =
  /^(--\w+|(-webkit-|-moz-osx-)?(background-color|border(-(top|right|bottom|left))*(-(color|radius|style|width))?|box-shadow|(text-fill-)?color|font-(family|size|smoothing|style|variant[a-z-]*|variation-settings|weight)|letter-spacing|line-height|(margin|padding)[a-z-]*|opacity|outline[a-z-]*|text-(align|decoration|shadow|transform)|transition))$/;

// An escape could hide any of the others.
const UNSAFE_VALUE = /(url|src|image[\w-]*|attr|paint|element)\s*\(|\\/i;

let sheet: CSSStyleSheet | undefined;

function merchantSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  }
  return sheet;
}

/** Starts again, from `defaults`. */
export function clearRules(defaults = ''): void {
  merchantSheet().replaceSync(defaults);
}

function cssName(name: string): string {
  if (name === 'fontSmoothing') return '-webkit-font-smoothing';
  return name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/** `selector` is of our own making. `alsoAllowed` matches the properties that only this part takes. */
export function addRule(selector: string, declarations: object, alsoAllowed?: RegExp): void {
  const { cssRules } = merchantSheet();
  const rule = cssRules[merchantSheet().insertRule(`${selector}{}`, cssRules.length)];
  if (!(rule instanceof CSSStyleRule)) return;
  for (const [name, given] of Object.entries(declarations)) {
    if (given === null || given === '') continue;
    const property = cssName(name);
    const value = String(given).replace(/!\s*important/, '');
    const isAllowed = PROPERTY.test(property) || alsoAllowed?.test(property);
    // Each browser knows only its own prefixes, and not all know `r`.
    const isValid = CSS.supports(property, value) || !CSS.supports(property, 'inherit');
    if (isAllowed && isValid && typeof given !== 'object' && !UNSAFE_VALUE.test(value))
      rule.style.setProperty(property, value);
    else warnOfIgnored(`The style ${name}, or its value,`);
  }
}
