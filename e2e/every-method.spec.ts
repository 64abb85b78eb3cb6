// One page, one `confirmPayment` and one webhook handler take every method, to success and to failure.
import { expect, test } from './support/fixtures.ts';
import { CARDS } from './support/form.ts';

const HOUR = 3_600_000;
const name = 'A. Buyer';
const email = 'buyer@example.com';

const press = (page, pays) =>
  page.getByRole('button', { name: `${pays ? 'Authorize' : 'Fail'} Test Payment` }).click();

/** What the shopper does after "Pay". */
const ACTS = {
  nothing: () => undefined,
  challenge: ({ challenge }, pays) => (pays ? challenge.complete : challenge.fail).click(),
  atTheBank: ({ page }, pays) => press(page, pays),

  /** On another device, while the dialog is open. It closes on its own. */
  async elsewhere({ page, sheet }, pays) {
    const url = await sheet.getByRole('link', { name: /Play the shopper/ }).getAttribute('href');
    const phone = await page.context().newPage();
    await phone.goto(url);
    await press(phone, pays);
    await expect(
      phone.getByText(pays ? /is authorized|on its way/ : /is closed|on its way/),
    ).toBeVisible();
    await phone.close();
    await expect(page.locator('dialog')).toHaveCount(0);
  },

  async enterCode({ sheet }) {
    await sheet.getByLabel('Code').fill('SM11AA');
    await sheet.getByRole('button', { name: 'Verify' }).click();
  },
};

const card = (number) => ({ number, expiry: '1244', cvc: '737', postalCode: '94103' });
const address = { addressLine1: '1 Main Street', locality: 'London', postalCode: 'w1a1aa' };

/** `fields` is given whether the payment is to succeed. */
const METHODS = [
  {
    type: 'card',
    tab: 'Card',
    act: 'nothing',
    fields: (pays) => card(pays ? CARDS.good : CARDS.insufficientFunds),
  },
  { type: 'card', tab: 'Card', act: 'challenge', fields: () => card(CARDS.challenge) },
  {
    type: 'sepa_debit',
    tab: 'SEPA Debit',
    act: 'nothing',
    fields: (pays) => ({
      name,
      email,
      iban: pays ? 'DE89370400440532013000' : 'DE62370400440532013001',
    }),
  },
  {
    type: 'us_bank_account',
    tab: 'US bank account',
    currency: 'usd',
    act: 'enterCode',
    fields: (pays) => ({
      name,
      routingNumber: '110000000',
      accountNumber: pays ? '000123456789' : '000222222227',
    }),
  },
  {
    type: 'bacs_debit',
    tab: 'Bacs',
    currency: 'gbp',
    act: 'nothing',
    fields: (pays) => ({
      name,
      email,
      ...address,
      sortCode: '108800',
      accountNumber: pays ? '00012345' : '22222227',
    }),
  },
  {
    type: 'au_becs_debit',
    tab: 'BECS',
    currency: 'aud',
    act: 'nothing',
    fields: (pays) => ({
      name,
      email,
      bsbNumber: '000000',
      accountNumber: pays ? '000123456' : '111111113',
    }),
  },
  { type: 'ideal', tab: 'iDEAL', act: 'atTheBank' },
  { type: 'bancontact', tab: 'Bancontact', act: 'atTheBank', fields: () => ({ name }) },
  { type: 'p24', tab: 'Przelewy24', currency: 'pln', act: 'atTheBank', fields: () => ({ email }) },
  { type: 'giropay', tab: 'giropay', act: 'atTheBank', fields: () => ({ name }) },
  { type: 'eps', tab: 'EPS', act: 'atTheBank', fields: () => ({ name }) },
  { type: 'alipay', tab: 'Alipay', act: 'atTheBank' },
  { type: 'crypto', tab: 'Bitcoin', currency: 'usd', act: 'atTheBank' },
  { type: 'wechat_pay', tab: 'WeChat Pay', act: 'elsewhere' },
  { type: 'oxxo', tab: 'OXXO', currency: 'mxn', act: 'elsewhere', fields: () => ({ name, email }) },
  { type: 'multibanco', tab: 'Multibanco', act: 'elsewhere', fields: () => ({ email }) },
  { type: 'paper_check', tab: 'Check by mail', currency: 'usd', act: 'elsewhere' },
];

for (const { type, tab, currency = 'eur', act, fields } of METHODS) {
  for (const pays of [true, false]) {
    test(`${type} (${act}) ${pays ? 'succeeds' : 'fails'}`, async ({
      page,
      demo,
      form,
      challenge,
      sheet,
      stripe,
      advance,
      request,
    }) => {
      await page.goto(`${demo.url}/methods?currency=${currency}`);
      await form.choose(tab);
      await form.fill(fields?.(pays) ?? {});
      await page.locator('#submit').click();
      await ACTS[act]({ page, challenge, sheet }, pays);
      // Either the page has an error to show, or it has gone on to the return URL.
      await expect(
        page.locator('#payment-message:not(:empty), #result[data-status]'),
      ).toBeVisible();

      await advance(HOUR);
      const [intent] = (await stripe.paymentIntents.list({ expand: ['data.payment_method'] })).data;
      expect(intent).toMatchObject(
        pays
          ? { status: 'succeeded', payment_method: { type } }
          : { status: 'requires_payment_method', last_payment_error: { payment_method: { type } } },
      );
      expect(await (await request.get(`${demo.url}/orders/${intent.id}`)).json()).toEqual({
        status: pays ? 'paid' : 'unpaid',
      });
      if (pays) await expect(page.locator('#order')).toHaveText('Your order is on its way.');
    });
  }
}
