// A merchant's styles, held to an allowlist. None can load anything, select by what was typed, or make
// the size of a field depend on its text. The page learns the frame's height, and nothing else of it.
import { warnOfIgnored } from '../element/options.ts';

const PROPERTY =
  /^(--\w+|(-webkit-|-moz-osx-)?(background-color|border(-(top|right|bottom|left))*(-(color|radius|style|width))?|box-shadow|(text-fill-)?color|fill|stroke|font-(family|size|smoothing|style|variant[a-z-]*|variation-settings|weight)|letter-spacing|line-height|(margin|padding)[a-z-]*|opacity|outline[a-z-]*|text-(align|decoration|shadow|transform)|transition))$/;

// An escape could hide any of the others.
const UNSAFE_VALUE = /(url|src|image[\w-]*|attr|paint|element)\s*\(|\\/i;

const STATES =
  /^(:(hover|focus|focus-visible|active|disabled|checked|(-webkit-)?autofill))*(::(placeholder|selection))?$/;

const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [sheet];

export function clearRules(): void {
  sheet.replaceSync('');
}

function cssName(name: string): string {
  if (name === 'fontSmoothing') return '-webkit-font-smoothing';
  return name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&').toLowerCase();
}

/** `base` is a selector of our own making. `states` is the merchant's, as in `:focus::placeholder`. */
export function addRule(base: string, states: string, declarations: object): void {
  if (!STATES.test(states)) return warnOfIgnored(`The selector ${states}`);
  const rule = sheet.cssRules[sheet.insertRule(`${base}${states}{}`, sheet.cssRules.length)];
  if (!(rule instanceof CSSStyleRule)) return;
  for (const [name, value] of Object.entries(declarations)) {
    const property = cssName(name);
    const isSafe =
      PROPERTY.test(property) && typeof value !== 'object' && !UNSAFE_VALUE.test(String(value));
    if (isSafe) rule.style.setProperty(property, String(value).replace(/!\s*important/, ''));
    else warnOfIgnored(`The style ${name}, or its value,`);
  }
}

/** Adds the styles of a part that loads on demand. They come before the merchant's, which outrank them. */
export function addOwnSheet(css: string): void {
  const own = new CSSStyleSheet();
  own.replaceSync(css);
  document.adoptedStyleSheets = [own, ...document.adoptedStyleSheets];
}
