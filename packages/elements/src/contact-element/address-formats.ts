// Which fields an address has in each country, and how its postal code is written.
import type { TextKey } from '@tillframe/protocol/text/english';
import { POSTAL_FORMATS, type PostalFormat } from '../billing/postal-codes.ts';
import { STATES } from './states.ts';

export interface AddressFormat {
  /** Left out where addresses have none. */
  postal?: PostalFormat;
  state?: { label: TextKey; options?: { value: string; label: string }[] };
  hasCity: boolean;
  /** The order of city, state and postal code. */
  order: ('city' | 'state' | 'postalCode')[];
}

const codes = (list: string) => list.trim().split(/\s+/);

const WITHOUT_POSTAL_CODES = codes(`
  AE AG AO AQ AW BF BI BJ BO BQ BS BV BW BZ CD CF CG CI CK CM CW DJ DM ER FJ GA GD GH GM GQ GY HK JM KI
  KM KN KP LY ML MO MR MW NR NU QA RW SB SC SL SR SS ST SX SY TD TF TG TK TL TO TT TV UG VU YE ZW
`);

const WITHOUT_CITIES = codes('GI SG VA');

const STATE_LABELS: [TextKey, string[]][] = [
  ['state', codes('AU BR IN MX MY NG US VE')],
  ['province', codes('AR CA CN ES ID IT KR TH ZA')],
  ['prefecture', codes('JP')],
];

const POSTAL_CODE_FIRST = codes(
  'AT BE BG CH CZ DE DK EE ES FI FR GR HR HU IS IT LI LT LU NL NO PL PT RO SE SI SK',
);

/** `example` shows where the separator goes, and how many digits there are. */
function digitsLike(example: string): PostalFormat {
  const [first = '', separator = '', second = ''] = example.split(/(\D)/);
  const pattern = new RegExp(`^(\\d{${first.length}})(\\d{${second.length}})$`);
  return { example, pattern, separator, shortest: first.length + second.length, isNumeric: true };
}

const NUMERIC_CODES: Record<string, string> = {
  '1234': 'AT AU BE BG CH DK HU LI LU NO NZ SI ZA',
  '12345': 'DE EE ES FI FR HR ID IT KR MX MY TH TR UA',
  '123456': 'CN IN RO SG',
  '123 45': 'CZ GR SE SK',
  '12-345': 'PL',
  '123-4567': 'JP',
  '1234-567': 'PT',
  '12345-678': 'BR',
};

const OTHER_CODES: Record<string, PostalFormat> = {
  ...POSTAL_FORMATS,
  NL: { example: '1234 AB', shortest: 6, pattern: /^(\d{4})([A-Z]{2})$/, separator: ' ' },
};

/** Where the format is not known, the code is taken as it is written. */
const ANY_CODE: PostalFormat = { shortest: 3, pattern: /^[A-Z\d]{3,10}$/ };

function postalFormatOf(country: string): PostalFormat | undefined {
  if (WITHOUT_POSTAL_CODES.includes(country)) return undefined;
  const example = Object.keys(NUMERIC_CODES).find((key) => NUMERIC_CODES[key]?.includes(country));
  return OTHER_CODES[country] ?? (example ? digitsLike(example) : ANY_CODE);
}

function orderOf(country: string): AddressFormat['order'] {
  if (country === 'JP') return ['postalCode', 'state', 'city'];
  return POSTAL_CODE_FIRST.includes(country)
    ? ['postalCode', 'city', 'state']
    : ['city', 'state', 'postalCode'];
}

export function addressFormatOf(country: string): AddressFormat {
  const label = STATE_LABELS.find(([, countries]) => countries.includes(country))?.[0];
  return {
    postal: postalFormatOf(country),
    state: label && { label, options: STATES[country] },
    hasCity: !WITHOUT_CITIES.includes(country),
    order: orderOf(country),
  };
}
