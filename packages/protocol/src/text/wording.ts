// A shopper's language, for the tag and the hosted pages.
import { formatAmount } from '../money/currencies.ts';
import type { Bill } from '../pages.ts';
import { ADDRESS_TEXTS, ENGLISH, type TextKey } from './english.ts';
import { PAGE_TEXTS, PAGE_TRANSLATIONS, type PageTextKey } from './page-texts.ts';
import { fillIn, isRightToLeft, languageOf, translationFor, wellFormed } from './translation.ts';

export interface Wording {
  locale: string;
  /** The language of the texts, which is English where the locale has no translation. */
  language: string;
  direction: 'ltr' | 'rtl';
  text: (key: PageTextKey | TextKey, values?: Record<string, string>) => string;
  /** The text of a failure's code, or else its own message. */
  explain: (failure: { code?: string; decline_code?: string; message?: string }) => string;
  money: (amount: number, currency: string) => string;
}

/** Until a translation has loaded, or where it cannot. */
export function wordingOf(given: string, translation?: Record<string, string>): Wording {
  const locale = wellFormed(given);
  const language = translation ? languageOf(given) : 'en';
  const texts: Record<string, string> = {
    ...ENGLISH,
    ...ADDRESS_TEXTS,
    ...PAGE_TEXTS,
    ...translation,
  };
  return {
    locale,
    language,
    direction: isRightToLeft(language) ? 'rtl' : 'ltr',
    text: (key, values) => fillIn(texts[key] ?? key, values),
    explain: ({ code = '', decline_code = '', message = '' }) =>
      texts[decline_code] ?? texts[code] ?? message,
    money: (amount, currency) => formatAmount(amount, currency, locale),
  };
}

async function translationsFor(locale: string): Promise<Record<string, string> | undefined> {
  const [forms, pages] = await Promise.all([
    translationFor(locale),
    PAGE_TRANSLATIONS[languageOf(locale)]?.(),
  ]);
  return forms && { ...forms, ...pages?.default };
}

export async function loadWording(locale: string): Promise<Wording> {
  return wordingOf(locale, await translationsFor(locale).catch(() => undefined));
}

export interface BillRow {
  label: string;
  amount: string;
  /** A `note` is a tax that the total holds already. */
  kind: 'step' | 'total' | 'note';
}

/** What stands below a bill's lines. */
export function rowsOf(bill: Bill, { text, money, locale }: Wording): BillRow[] {
  const row = (kind: BillRow['kind'], label: string, amount: number) => ({
    kind,
    label,
    amount: money(amount, bill.currency),
  });
  const adjustments = bill.adjustments.map(({ kind, name, percentage, amount }) => {
    const share =
      percentage === null
        ? ''
        : ` (${(percentage / 100).toLocaleString(locale, { style: 'percent', maximumFractionDigits: 4 })})`;
    const label = (name ?? text(kind === 'exemption' ? 'tax_exemption' : 'discount')) + share;
    return kind === 'included'
      ? row('note', text('tax_included', { name: label }), amount)
      : row('step', label, amount);
  });
  const steps = adjustments.filter(({ kind }) => kind === 'step');
  return [
    ...(steps.length > 0 ? [row('step', text('subtotal'), bill.subtotal), ...steps] : []),
    row('total', text('total'), bill.total),
    ...adjustments.filter(({ kind }) => kind === 'note'),
  ];
}
