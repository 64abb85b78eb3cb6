// One test's use of its account.
import type { BrowserContext, Page, TestInfo } from '@playwright/test';
import type { TillframeEvent } from '../control-types.ts';
import { callControl } from '../controls/client.ts';
import { createControls } from '../controls/controls.ts';
import type {
  Shopper,
  TillframeAccount,
  TillframeAddress,
  TillframeFixture,
  TillframeOptions,
} from '../playwright-types.ts';
import { accountMode, newAccount } from './accounts.ts';
import { answerBankPage, answerChallenge } from './bank-pages.ts';
import { fillCard, fillContact, fillMethod } from './forms.ts';
import { PageWatch } from './page-watch.ts';
import { inSteps } from './steps.ts';
import { standInForStripe } from './stripe-script.ts';

const DEFAULT_TIMEOUT_MS = 15_000;

export interface Session {
  account: TillframeAccount;
  /** Has the context's pages use the gateway. */
  prepare(context: BrowserContext): Promise<void>;
  fixtureFor(page: Page): Promise<TillframeFixture>;
  end(): Promise<void>;
}

function shopperOn(page: Page, timeout: number): Shopper {
  return {
    fillCard: (card = {}, { within } = {}) =>
      fillCard(
        { root: within ?? page, timeout },
        typeof card === 'object' ? card : { number: String(card) },
      ),
    fillMethod: (type, values = {}, { within } = {}) =>
      fillMethod({ root: within ?? page, timeout }, type, values),
    fillContact: (values = {}, { within } = {}) =>
      fillContact({ root: within ?? page, timeout }, values),
    completeChallenge: () => answerChallenge(page, 'complete', timeout),
    failChallenge: () => answerChallenge(page, 'fail', timeout),
    completeBankPage: () => answerBankPage(page, 'authorize', timeout),
    failBankPage: () => answerBankPage(page, 'fail', timeout),
  };
}

async function lastEventOf(address: TillframeAddress): Promise<string | undefined> {
  const connection = { ...address, fetch };
  const { data } = await callControl<{ data: TillframeEvent[] }>(
    connection,
    'GET',
    'events?limit=1',
  );
  return data[0]?.id;
}

export async function beginSession(
  worker: TillframeAddress,
  options: TillframeOptions,
  testInfo: TestInfo,
): Promise<Session> {
  const mode = accountMode(options);
  const timeoutMs = options.timeout ?? DEFAULT_TIMEOUT_MS;
  const address = mode === 'test' ? await newAccount(worker, testInfo.title) : worker;
  const watch = new PageWatch(address.url);
  const controls = createControls({
    ...address,
    fetch,
    timeoutMs,
    ownIds: mode === 'shared' ? () => watch.ids() : undefined,
    afterEvent: mode === 'test' ? undefined : await lastEventOf(address),
  });

  // Only what this test has set is undone, since others may be using the account.
  const toUndo = new Set<() => Promise<unknown>>();
  const undoable: Partial<TillframeAccount> = {
    injectFault(fault) {
      toUndo.add(controls.clearFaults);
      return controls.injectFault(fault);
    },
    holdWebhooks() {
      if (mode !== 'test') toUndo.add(controls.releaseWebhooks);
      return controls.holdWebhooks();
    },
  };
  const account = inSteps({ ...address, ...controls, ...undoable }, watch);

  const prepared = new WeakSet<BrowserContext>();
  async function prepare(context: BrowserContext): Promise<void> {
    if (prepared.has(context)) return;
    prepared.add(context);
    watch.watch(context);
    const key = mode === 'shared' ? options.publishableKey : address.publishableKey;
    await standInForStripe(context, address.url, key);
  }

  async function fixtureFor(page: Page): Promise<TillframeFixture> {
    await prepare(page.context());
    return { ...account, ...inSteps(shopperOn(page, timeoutMs), watch), forPage: fixtureFor };
  }

  async function end(): Promise<void> {
    if (testInfo.status !== testInfo.expectedStatus && testInfo.status !== 'skipped') {
      const body = [await controls.timeline(), ...watch.troubles()].join('\n\n');
      await testInfo.attach('Tillframe timeline', { body, contentType: 'text/plain' });
    }
    for (const undo of toUndo) await undo();
  }

  return { account, prepare, fixtureFor, end };
}
