import type { Appearance } from '@tillframe/protocol/frames/payment';

/** Each is a custom property of the same name in the style sheet. */
const VARIABLES = [
  'borderRadius',
  'colorBackground',
  'colorDanger',
  'colorPrimary',
  'colorText',
  'colorTextPlaceholder',
  'colorTextSecondary',
  'fontFamily',
  'fontSizeBase',
  'gridColumnSpacing',
  'gridRowSpacing',
  'inputColorBorder',
  'spacingUnit',
];

export function applyAppearance({ theme = 'stripe', variables = {} }: Appearance): void {
  const { style, dataset } = document.documentElement;
  dataset['theme'] = theme;
  for (const name of VARIABLES) style.removeProperty(`--${name}`);
  for (const [name, value] of Object.entries(variables)) {
    // A value that loads something could report what is typed. An escape could hide one.
    const isSafe = typeof value === 'string' && !/(url|src|image[\w-]*|attr)\s*\(|\\/i.test(value);
    if (isSafe && VARIABLES.includes(name)) style.setProperty(`--${name}`, value);
    else
      console.warn(
        `[Tillframe] appearance.variables: ${name} is not supported, or not with this value.`,
      );
  }
}
