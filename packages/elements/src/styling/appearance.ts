import type { ElementSettings } from '@tillframe/protocol/frames/element';
import { isDarkPage } from '@tillframe/protocol/page-scheme';

let isCustomized = false;

/** A theme alone needs nothing more. All else loads on demand, and the theme stands in should that fail. */
export async function applyAppearance(settings: ElementSettings): Promise<void> {
  const { theme, ...others } = settings.group.appearance ?? {};
  const builtIn = ['stripe', 'night', 'flat'].find((name) => name === theme);
  document.documentElement.dataset['theme'] =
    builtIn ?? (isDarkPage(settings.page) ? 'night' : 'stripe');
  isCustomized ||= theme !== builtIn || Object.keys(others).length > 0;
  if (isCustomized) (await import('./customize.ts').catch(() => undefined))?.customize(settings);
}
