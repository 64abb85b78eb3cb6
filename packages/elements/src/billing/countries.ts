/** ISO 3166-1, and Kosovo. */
const CODES = `
  AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS
  BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE
  EG EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM
  HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN KP KR KW KY KZ LA LB LC
  LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS MT MU MV MW MX MY MZ NA
  NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS RU RW
  SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO
  TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS XK YE YT ZA ZM ZW
`
  .trim()
  .split(/\s+/);

const byLanguage = new Map<string, { value: string; label: string }[]>();

function narrowed(allowed: string[] | null | undefined): string[] {
  const wanted = CODES.filter((code) => allowed?.some((each) => each.toUpperCase() === code));
  return wanted.length > 0 ? wanted : CODES;
}

/** Named and sorted in the page's language. */
export function countryOptions(allowed?: string[] | null) {
  const { lang } = document.documentElement;
  let options = byLanguage.get(lang);
  if (!options) {
    const names = new Intl.DisplayNames(lang, { type: 'region' });
    const collator = new Intl.Collator(lang);
    options = CODES.map((value) => ({ value, label: names.of(value) ?? value })).toSorted((a, b) =>
      collator.compare(a.label, b.label),
    );
    byLanguage.set(lang, options);
  }
  const codes = narrowed(allowed);
  return codes === CODES ? options : options.filter(({ value }) => codes.includes(value));
}

/** `preferred` if it is a country, or else the one that the browser's language implies. */
export function pickCountry(
  preferred: string | null | undefined,
  allowed?: string[] | null,
): string {
  const codes = narrowed(allowed);
  const firstOf = (candidates: (string | null | undefined)[]) =>
    candidates.map((code) => code?.trim().toUpperCase() ?? '').find((code) => codes.includes(code));
  const implied = /-([A-Z]{2})\b/i.exec(navigator.language)?.[1];
  // The likely region is looked up only where it is needed, since that takes milliseconds.
  return (
    firstOf([preferred, implied]) ??
    firstOf([likelyRegion(navigator.language), ...(allowed ?? [])]) ??
    'US'
  );
}

function likelyRegion(language: string): string | undefined {
  try {
    return new Intl.Locale(language).maximize().region;
  } catch {
    // Some systems report a tag that is not well formed, such as en-US@posix.
    return undefined;
  }
}
