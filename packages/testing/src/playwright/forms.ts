// Fills in the elements, key by key.
import type { FrameLocator, Locator, Page } from '@playwright/test';
import { ControlError } from '../controls/client.ts';
import { until } from '../controls/until.ts';
import type { CardInput } from '../playwright-types.ts';
import { cardNumberOf, DEBIT_ACCOUNTS, PAYER, POSTAL_CODES } from './test-values.ts';

export interface Place {
  root: Page | Locator | FrameLocator;
  timeout: number;
}

/** By the names that the Payment Element gives its inputs. */
type Values = Record<string, string | undefined>;

/** What the other elements call those inputs. */
const SYNONYMS: Record<string, string> = {
  cardnumber: 'number',
  'exp-date': 'expiry',
  postal: 'postalCode',
  'au-bsb': 'bsbNumber',
  'au-bank-account-number': 'accountNumber',
};

const SPLIT_FIELDS = ['card number', 'expiration date', 'CVC', 'postal code'];

/** The element that a method has to itself. */
const OWN_ELEMENTS: Record<string, string> = {
  sepa_debit: 'IBAN',
  au_becs_debit: 'bank account',
  ideal: 'bank',
  p24: 'bank',
  eps: 'bank',
};

const NOT_LOADED = 'The element did not load.';

const FIELDS = 'input[name]:not([type=radio], [type=checkbox], [tabindex="-1"]), select[name]';

const titleOf = (element: string) => `Secure ${element} input frame`;

function elementsTitled({ root }: Place, ...elements: string[]): Locator {
  const selectors = elements.map((element) => `iframe[title="${titleOf(element)}"]`);
  return root.locator(selectors.join(', ')).filter({ visible: true });
}

/** Quicker than `waitFor`, whose pauses grow to half a second. */
async function untilShown(locator: Locator, timeout: number, complaint: string): Promise<void> {
  const look = async () => (await locator.first().isVisible()) || undefined;
  await until(look, timeout, () => complaint);
}

/** Resolves to the one element that is shown, of those that could take the method. */
async function findElement(place: Place, what: string, elements: string[]): Promise<string> {
  const shown = elementsTitled(place, ...elements);
  async function look(): Promise<string | undefined> {
    // A page that is navigating cannot be asked.
    const titles = await shown
      .evaluateAll((all: HTMLIFrameElement[]) => all.map(({ title }) => title))
      .catch((): string[] => []);
    if (titles.length > 1)
      throw new ControlError(`Several elements take ${what}. Choose one with {within: locator}.`);
    return elements.find((element) => titles.includes(titleOf(element)));
  }
  return until(look, place.timeout, () => `The page shows no element that takes ${what}.`);
}

/** With a single method, the Payment Element has no tabs. */
async function chooseMethod(frame: FrameLocator, type: string, timeout: number): Promise<void> {
  const choices = '[role=tab], [name=paymentMethod]';
  const marks = `${choices}, [data-method]`;
  const chosen = frame.locator(`form:has([data-method="${type}"])`);
  if (await chosen.isVisible()) return;
  await untilShown(frame.locator(`form:has(${marks})`), timeout, NOT_LOADED);

  const rest = frame.locator('.AccordionMore:enabled');
  if ((await frame.locator(`[value="${type}"]`).count()) === 0 && (await rest.isVisible()))
    await rest.press('Space', { timeout });

  const offered = await frame
    .locator(marks)
    .evaluateAll((all) => all.map((each) => each.getAttribute('value') ?? each.dataset['method']));
  if (!offered.includes(type)) {
    const others = [...new Set(offered)].join(', ');
    throw new ControlError(`The Payment Element does not offer ${type}, only ${others}.`);
  }
  const choice = frame.locator(`:is(${choices})[value="${type}"]`);
  // By a key, since a click just after a scroll can land in the frame that was there before.
  if (await choice.isVisible()) await choice.press('Space', { timeout });
  else if ((await choice.count()) > 0 && (await choice.isEnabled()))
    await frame.locator('.Tab--more select').selectOption(type, { timeout });
  await untilShown(chosen, timeout, `The form of ${type} did not open. Is the element read-only?`);
}

function readFields(frame: FrameLocator) {
  return frame.locator(FIELDS).evaluateAll((fields: (HTMLInputElement | HTMLSelectElement)[]) =>
    fields.map((field) => ({
      name: field.name,
      value: field.value,
      example: field.getAttribute('placeholder'),
      isLocked: field.matches(':disabled, [readonly]'),
      firstChoice:
        'options' in field ? [...field.options].find(({ value }) => value)?.value : undefined,
    })),
  );
}

/** Types `values`, and a test value into any other field that is empty. Resolves to the names of the fields. */
async function fillFields(frame: FrameLocator, values: Values, timeout: number) {
  const field = (name: string) => frame.locator(`:is(${FIELDS})[name="${name}"]`);
  let fields = await readFields(frame);
  if (fields.length === 0) {
    // An address that is the same as the other has only its box.
    const loaded = frame.locator(`form:has(${FIELDS}, [data-method], [name=sameAddress])`);
    await untilShown(loaded, timeout, NOT_LOADED);
    fields = await readFields(frame);
  }
  // A test that names the billing country or postal code wants an address of its own.
  const sameAsShipping = frame.locator('[name=billingAsShipping]:checked');
  if ((values['country'] ?? values['postalCode']) && (await sameAsShipping.count()) > 0) {
    await sameAsShipping.press('Space', { timeout });
    fields = await readFields(frame);
  }
  // The country decides whether a postal code follows, and which.
  if (values['country'] && fields.some(({ name }) => name === 'country')) {
    await field('country').selectOption(values['country'], { timeout });
    if (await field('postalCode').isVisible()) await field('postalCode').clear({ timeout });
    fields = await readFields(frame);
  }
  const country = fields.find(({ name }) => name === 'country')?.value ?? '';
  const example = fields.find(({ name }) => name === 'postalCode')?.example;
  const postalCode = POSTAL_CODES[country] ?? (example || POSTAL_CODES['US']);
  const fallbacks: Values = { ...PAYER, postalCode };

  for (const { name, value, isLocked, firstChoice } of fields) {
    const key = SYNONYMS[name] ?? name;
    const text = values[key] ?? (value ? undefined : (firstChoice ?? fallbacks[key]));
    if (text === undefined || name === 'country') continue;
    if (firstChoice) {
      await field(name).selectOption(text, { timeout });
      continue;
    }
    // It also waits until the field can be edited.
    if (value || isLocked) await field(name).clear({ timeout });
    await field(name).pressSequentially(text, { timeout });
  }
  return fields.map(({ name }) => SYNONYMS[name] ?? name);
}

function refuseUnknown(values: Values, names: string[], form: string): void {
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (unknown)
    throw new ControlError(`${form} has no ${unknown}. It has: ${names.join(', ') || 'no field'}.`);
}

export async function fillCard(place: Place, card: CardInput): Promise<void> {
  const number = cardNumberOf(card.number ?? 'success');
  const values = {
    ...card,
    number,
    expiry: card.expiry ?? `12${(new Date().getFullYear() + 8) % 100}`,
    cvc: card.cvc ?? (/^\s*3[47]/.test(number) ? '1234' : '123'),
  };
  const title = await findElement(place, 'a card', ['payment', 'card payment', 'card number']);
  if (title === 'payment')
    await chooseMethod(elementsTitled(place, title).contentFrame(), 'card', place.timeout);
  for (const part of title === 'card number' ? SPLIT_FIELDS : [title]) {
    const element = elementsTitled(place, part);
    // A page may ask for the postal code itself, or not at all.
    if (part === 'postal code' && (await element.count()) === 0) continue;
    await fillFields(element.contentFrame(), values, place.timeout);
  }
}

export async function fillMethod(place: Place, type: string, given: Values | 'declined') {
  if (!/^\w+$/.test(type)) throw new ControlError('fillMethod() takes a type, such as sepa_debit.');
  if (type === 'card') throw new ControlError('For a card, call fillCard().');
  const account = DEBIT_ACCOUNTS[type];
  if (typeof given === 'string' && !(given === 'declined' && account))
    throw new ControlError(
      'The one scenario is "declined", for a debit. Others fail by failBankPage().',
    );
  const values = typeof given === 'string' ? { ...account?.declined } : given;

  const ownElement = OWN_ELEMENTS[type];
  const title = await findElement(place, type, ownElement ? ['payment', ownElement] : ['payment']);
  const frame = elementsTitled(place, title).contentFrame();
  if (title === 'payment') await chooseMethod(frame, type, place.timeout);
  const names = await fillFields(frame, { ...account?.pays, ...values }, place.timeout);
  refuseUnknown(values, names, `The form of ${type}`);
}

/** Fills in the e-mail field and each address that the page shows. */
export async function fillContact({ root, timeout }: Place, values: Values): Promise<void> {
  const elements = root.locator(
    ['email', 'address'].map((element) => `iframe[title="${titleOf(element)}"]`).join(', '),
  );
  await untilShown(
    elements,
    timeout,
    'The page shows no element that takes an e-mail or an address.',
  );
  const names: string[] = [];
  for (const element of await elements.all())
    names.push(...(await fillFields(element.contentFrame(), values, timeout)));
  refuseUnknown(values, names, 'The form');
}
