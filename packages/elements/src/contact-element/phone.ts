import { toAsciiDigits } from '@tillframe/protocol/digits';

let library: typeof import('./phone-library.ts') | undefined;

/** Should it fail to load, a number is taken as it is written. */
export async function loadPhoneLibrary(): Promise<void> {
  library ??= await import('./phone-library.ts').catch(() => undefined);
}

export function tidyPhone(written: string): string {
  return toAsciiDigits(written.normalize('NFKC')).replace(/[\s().\p{Pd}\p{Cf}/ー−]/gu, '');
}

/** The number in E.164, if it can be one. Without a country code, it is a number of the address's country. */
export function normalizePhone(written: string, country: string): string | undefined {
  const tidy = tidyPhone(written);
  if (!/^\+?\d{4,20}$/.test(tidy)) return undefined;
  if (!library) return tidy;
  const { isSupportedCountry, parsePhoneNumberFromString: parse } = library;
  const home = isSupportedCountry(country) ? country : undefined;
  // People write 00 for + also where one dials otherwise. Only the length is checked, as new ranges open often.
  const spellings = tidy.startsWith('00') ? [tidy, `+${tidy.slice(2)}`] : [tidy];
  return spellings.map((each) => parse(each, home)).find((phone) => phone?.isPossible())?.number;
}
