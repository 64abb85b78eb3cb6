import type { ElementSettings } from '@tillframe/protocol/frames/element';
import { warnOfIgnored } from '../element/options.ts';
import { isDarkPage } from '@tillframe/protocol/page-scheme';
import { addRule, clearRules } from './rules.ts';

const SELECTOR = /^(\.[A-Z][a-zA-Z]*)(--[a-z]+)?(:.*)?$/s;

/** `.Input--invalid` is given the weight of two classes, as our own rule for it has. */
function addMerchantRule(selector: string, declarations: object): void {
  const [, component, modifier, states = ''] = SELECTOR.exec(selector.trim()) ?? [];
  if (component)
    addRule(modifier ? component + component + modifier : component, states, declarations);
  else warnOfIgnored(`The selector ${selector}`);
}

export function applyAppearance({ group: { appearance }, page }: ElementSettings): void {
  const {
    theme = appearance ? 'stripe' : undefined,
    variables = {},
    rules = {},
    labels,
    inputs,
    disableAnimations,
  } = appearance ?? {};
  const { dataset } = document.documentElement;
  const pageTheme = isDarkPage(page) ? 'night' : 'stripe';
  dataset['theme'] = theme === 'auto' ? pageTheme : (theme ?? pageTheme);
  dataset['labels'] =
    labels === 'floating' || (inputs === 'condensed' && labels !== 'above') ? 'floating' : 'above';
  dataset['inputs'] = String(inputs);
  dataset['motion'] = String(!disableAnimations);

  clearRules();
  const own = Object.entries({
    ...(theme === 'auto' && { fontFamily: page.fontFamily }),
    ...variables,
  });
  addRule(
    ':root[data-theme]',
    '',
    Object.fromEntries(own.map(([name, value]) => [`--${name}`, value])),
  );
  for (const [selectors, declarations] of Object.entries(rules)) {
    for (const selector of selectors.split(',')) addMerchantRule(selector, declarations);
  }
}
