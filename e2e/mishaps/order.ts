// One shopper's order on one surface, and what the API says of it.
import { expect } from '@playwright/test';

const START = 'data:text/html,<title>Start</title>';
const OFTEN = { intervals: [100] };

/** What a page may show, for each state of the payment. */
const TRUTHFUL = {
  unpaid: ['form'],
  processing: ['waiting'],
  voucher: ['voucher', 'form'],
  paid: ['paid'],
};

/** Runs in every page. Retries and polls then take a tenth of the time, and nothing else changes. */
function hurryTimers() {
  const later = window.setTimeout;
  window.setTimeout = (run, ms = 0, ...rest) => later(run, ms < 200 ? ms : ms / 10, ...rest);
}

export const isAtBank = (page) => page.url().includes('/sandbox/bank/');

export class Order {
  successEvents = 0;
  /** The last address of the shop that the shopper could have passed on. */
  address = '';

  constructor(
    readonly surface,
    readonly fixtures,
  ) {}

  get page() {
    return this.fixtures.page;
  }

  async open() {
    await this.watch(this.page.context());
    await this.page.goto(START);
    await this.page.goto(await this.surface.newOrder(this.fixtures));
    await this.expectTruth();
  }

  async watch(context) {
    await context.addInitScript(hurryTimers);
    await context.exposeFunction('heardSuccess', () => this.successEvents++);
    await context.addInitScript(() => addEventListener('tillframe-success', () => heardSuccess()));
  }

  async payments() {
    const { stripe } = this.fixtures;
    const lists = await Promise.all([stripe.paymentIntents.list(), stripe.setupIntents.list()]);
    return lists.flatMap(({ data }) => data);
  }

  async truth() {
    const intents = await this.payments();
    if (intents.some(({ status }) => status === 'succeeded')) return 'paid';
    if (intents.some(({ status }) => status === 'processing')) return 'processing';
    const hasVoucher = intents.some(({ next_action }) => next_action?.multibanco_display_details);
    return hasVoucher ? 'voucher' : 'unpaid';
  }

  /** A page that is navigating cannot be asked. */
  async read(page = this.page) {
    return this.surface.read(page).catch(() => ({ shows: 'busy' }));
  }

  /** Waits until the page says what the API says. `meanwhile` may take a way on that the page offers. */
  async expectTruth(page = this.page, meanwhile?) {
    const disagreement = async () => {
      const [reading, truth] = [await this.read(page), await this.truth()];
      if (TRUTHFUL[truth].includes(reading.shows)) return undefined;
      await meanwhile?.(reading);
      return `The page shows ${reading.shows}, and the payment is ${truth}.`;
    };
    await expect.poll(disagreement, OFTEN).toBeUndefined();
    if (page === this.page) this.address = page.url();
  }

  /** Back, past any page of the bank. From before the shop, Forward again. */
  async goBack() {
    do await this.page.goBack();
    while (isAtBank(this.page));
    if (this.page.url().startsWith('data:')) await this.page.goForward();
  }

  async expectPaidOnce() {
    await this.expectTruth();
    const paid = (await this.payments()).filter(({ status }) => status === 'succeeded');
    expect(paid).toHaveLength(1);
    const { data: charges } = await this.fixtures.stripe.charges.list();
    const taken = charges.filter(({ status }) => status !== 'failed');
    expect(taken).toHaveLength(paid[0].object === 'setup_intent' ? 0 : 1);
    await expect.poll(() => this.successEvents).toBe(this.surface.successEvents ?? 0);
  }
}
