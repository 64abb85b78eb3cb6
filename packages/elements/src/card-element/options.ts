import { hash, type ElementSettings } from '@tillframe/protocol/frames/element';
import * as v from 'valibot';
import { readOptions, warnOfIgnored } from '../element/options.ts';
import { isDarkPage } from '@tillframe/protocol/page-scheme';
import { addRule, clearRules } from '../styling/rules.ts';

const flag = v.optional(v.boolean());

const cardOptions = v.object({
  disabled: flag,
  hideIcon: flag,
  hidePostalCode: flag,
  iconStyle: v.optional(v.picklist(['default', 'solid'])),
  placeholder: v.optional(v.string()),
  showIcon: flag,
  style: v.optional(v.record(v.string(), hash)),
  value: v.optional(v.union([v.string(), v.object({ postalCode: v.nullish(v.string()) })])),
});

export type CardOptions = v.InferOutput<typeof cardOptions>;

/** In the order in which they override each other. */
const VARIANTS = { base: '', empty: '.is-empty', complete: '.is-complete', invalid: '.is-invalid' };

function applyStyle(style: NonNullable<CardOptions['style']>): void {
  clearRules();
  for (const name of Object.keys(style)) {
    if (!(name in VARIANTS)) warnOfIgnored(`The style variant ${name}`);
  }
  for (const [name, state] of Object.entries(VARIANTS)) {
    const { iconColor, '::-ms-clear': _, ...variant } = style[name] ?? {};
    const entries = Object.entries(variant);
    addRule(
      `.InputElement${state}`,
      '',
      Object.fromEntries(entries.filter(([key]) => !key.startsWith(':'))),
    );
    for (const [pseudo, nested] of entries) {
      if (pseudo.startsWith(':') && typeof nested === 'object' && nested)
        addRule(`.InputElement${state}`, pseudo, nested);
    }
    if (iconColor) addRule(`.CardIcon${state}`, '', { color: iconColor });
  }
  // The icon and the widths are measured in the text's size.
  addRule('.CardField', '', { fontSize: style['base']?.['fontSize'] ?? '14px' });
}

export function applyCardOptions(
  { options: given, page }: ElementSettings,
  others: string[] = [],
): CardOptions {
  // Only for the colours that `style` leaves open.
  document.documentElement.dataset['dark'] = String(isDarkPage(page));
  // The script sets `classes`. There is no Link to disable.
  const options = readOptions(cardOptions, given, ['classes', 'disableLink', ...others]);
  applyStyle(options.style ?? {});
  return options;
}
