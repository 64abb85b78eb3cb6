// One sale in one tag: from loading it, through paying it, to telling the page.
import type { StripeError } from '@stripe/stripe-js';
import { loadWording, wordingOf, type Wording } from '@tillframe/protocol/text/wording';
import { leaveFor } from '../actions/redirect.ts';
import { misuse } from '../errors.ts';
import { delay } from '../gateway.ts';
import { part } from './dom.ts';
import { Fields } from './fields.ts';
import { remember } from './memory.ts';
import { NativeForm } from './native-form.ts';
import { resultOf } from './result-view.ts';
import { findSale, type Found } from './find-sale.ts';
import type { Sale, Source } from './sale.ts';
import { GATEWAY_ORIGIN, sourceOf } from './source.ts';
import { View } from './view.ts';

const POLL_MS = { processing: 1000, pending: 5000 };

interface Setting {
  host: HTMLElement;
  root: ShadowRoot;
  internals: ElementInternals;
  readsAddress: boolean;
  retry: () => void;
}

/** The payment that this tag has begun, until the page has heard its outcome. */
type Own = Found['own'];

/**
 * @fires tillframe-ready The form can be used.
 * @fires tillframe-change Its entries have changed.
 * @fires tillframe-submit The shopper is about to pay. It can be canceled.
 * @fires tillframe-success It is paid. Canceling it keeps the shopper on the page.
 * @fires tillframe-pending The money takes days. It can be canceled likewise.
 * @fires tillframe-error Loading or paying has failed.
 */
export class PaymentTag {
  readonly #teardown = new AbortController();
  readonly #view: View;
  readonly #form: NativeForm;
  #wording: Wording;
  #source: Source | undefined;
  #sale: Sale | undefined;
  #fields: Fields | undefined;
  #own: Own;
  #quantityChanges = { pending: 0, last: Promise.resolve() };

  constructor(private readonly setting: Setting) {
    const { host, root, internals } = setting;
    const { signal } = this.#teardown;
    const pay = () => void this.#pay();
    const setQuantity = (lineId: string, quantity: number) => this.#setQuantity(lineId, quantity);
    this.#wording = wordingOf(this.#locale());
    this.#view = new View(host, root, this.#wording, { pay, setQuantity }, signal);
    this.#form = new NativeForm(host, internals, pay, signal);
    this.#start().catch((error: unknown) => this.#failToLoad(asError(error)));
  }

  get hasOpened(): boolean {
    return this.#sale !== undefined;
  }

  stop(): void {
    this.#teardown.abort();
    this.#fields?.destroy();
    this.#view.remove();
  }

  get #isStopped(): boolean {
    return this.#teardown.signal.aborted;
  }

  #locale(ofSale?: string | null): string {
    const { host } = this.setting;
    const ofPage = host.closest('[lang]')?.getAttribute('lang') || document.documentElement.lang;
    const locale = host.getAttribute('locale') || ofSale || ofPage;
    return !locale || locale === 'auto' ? navigator.language : locale;
  }

  /** Returns whether the page lets it go on. */
  #fire(name: string, detail: object = {}): boolean {
    const init = {
      bubbles: true,
      composed: true,
      cancelable: true,
      detail: { ...this.#sale?.detail, ...detail },
    };
    return this.setting.host.dispatchEvent(new CustomEvent(`tillframe-${name}`, init));
  }

  async #start(): Promise<void> {
    const { host, readsAddress } = this.setting;
    const source = (this.#source = sourceOf(host, this.#form, this.#locale()));
    const found = await findSale(source, this.#form, readsAddress);
    this.#wording = await loadWording(this.#locale(found.data?.sale.locale));
    if (this.#isStopped) return;
    this.#view.speak(this.#wording);
    if (found.error) return this.#failToLoad(found.error);
    const { sale, own, failure } = found.data;
    this.#own = own;
    this.#show(sale, failure);
  }

  #failToLoad(error: StripeError): void {
    if (this.#isStopped) return;
    const { text, explain } = this.#wording;
    const isForShopper = /^payment_(link|page)_/.test(error.code ?? '');
    const action = Object.assign(part('button', 'button', text('try_again')), {
      type: 'button',
      onclick: this.setting.retry,
    });
    this.#view.showResult(
      'error',
      isForShopper
        ? { tone: 'plain', title: explain(error) }
        : { tone: 'bad', title: text('unavailable'), action },
    );
    if (!isForShopper) console.error(`[Tillframe] ${error.message}`);
    this.#fire('error', { error });
  }

  #show(sale: Sale, failure?: Partial<StripeError>): void {
    if (this.#isStopped) return;
    this.#sale = sale;
    this.#view.showSale(sale);
    if (sale.stage === 'open') this.#showForm(sale);
    else this.#view.showResult(sale.stage, resultOf(sale, this.#wording));

    if (sale.stage === 'complete' || sale.stage === 'pending') this.#deliver(sale);
    else if (sale.stage !== 'processing') this.#report(failure);
    if (sale.stage === 'processing' || sale.stage === 'pending')
      void this.#poll(sale, POLL_MS[sale.stage]);
  }

  #showForm(sale: Sale): void {
    if (this.#fields?.fits(sale)) {
      this.#fields.update(sale);
      this.#view.showForm();
      if (this.#view.state !== 'loading') this.#view.state = 'ready';
      return;
    }
    this.#fields?.destroy();
    const create = window.Tillframe ?? misuse('window.Tillframe has been removed.');
    const stripe = create(sale.key, { url: GATEWAY_ORIGIN });
    this.#fields = new Fields(stripe, sale, this.#wording, {
      onReady: () => {
        if (this.#view.state !== 'loading') return;
        this.#view.state = 'ready';
        this.#fire('ready');
      },
      onLoadError: (error) => this.#failToLoad(error),
      onChange: (complete) => this.#fire('change', { complete }),
    });
    this.#view.state = 'loading';
    this.#view.showForm(this.#fields.node);
    this.#fields.mount();
  }

  #report(failure: Partial<StripeError> | undefined): void {
    // A field shows its own mistake.
    const isShown = !failure || failure.type === 'validation_error';
    this.#view.showError(isShown ? '' : this.#wording.explain(failure));
    if (!isShown) this.#fire('error', { error: failure });
  }

  async #poll(sale: Sale, waitMs: number): Promise<void> {
    await delay(waitMs);
    if (this.#isStopped) return;
    const answer = document.hidden ? undefined : await this.#source?.load(sale.token);
    if (!answer || answer.error) return this.#poll(sale, waitMs);
    this.#show(answer.data, answer.data.error);
  }

  /** The page hears of a payment once, and only from the tag that made it. */
  #deliver(sale: Sale): void {
    const [own, name] = [this.#own, this.#source?.name ?? ''];
    this.#own = undefined;
    this.#form.markPaid(sale.ids);
    this.#form.forgetFields();
    if (!own) return;
    const mayLeave = this.#fire(sale.stage === 'complete' ? 'success' : 'pending');
    const sendsForm = mayLeave && own.hasFields && this.#form.isToBeSent;
    const destination = mayLeave && !this.#form.isToBeSent ? sale.destination : undefined;
    // Where the shopper stays and has seen the result, a reload is for buying again.
    const isKept = sendsForm || destination || own.isInAddress;
    remember(name, isKept ? { token: sale.token, isDelivered: true } : undefined);
    if (sendsForm) this.#form.send();
    else if (destination) void leaveFor(destination);
  }

  async #pay(): Promise<void> {
    const [sale, source, fields] = [this.#sale, this.#source, this.#fields];
    const isIdle = this.#view.state === 'ready' && this.#quantityChanges.pending === 0;
    if (!sale || !source || !fields || !isIdle || this.setting.host.matches(':disabled')) return;
    if (!this.#form.reportValidity() || !this.#fire('submit')) return;
    this.#view.state = 'busy';
    this.#view.showError();
    remember(source.name, { token: sale.token });
    this.#form.keepFields(sale.token);

    const failure = await source.pay(sale, fields).catch(asError);
    const latest =
      failure?.type === 'validation_error' ? { data: sale } : await source.load(sale.token);
    const isInDoubt =
      !failure || failure.type === 'api_connection_error' || failure.type === 'api_error';
    // A refusal means that any payment is another tab's.
    this.#own = isInDoubt ? { hasFields: true, isInAddress: false } : undefined;
    if (!isInDoubt) this.#form.forgetFields();
    // Nothing is under way, so a reload may ask anew: the order may have changed by then.
    if (!isInDoubt && latest.data?.stage === 'open') remember(source.name, undefined);
    const unconfirmed: Sale = failure ? sale : { ...sale, stage: 'processing' };
    this.#show(latest.data ?? unconfirmed, failure ?? latest.data?.error);
  }

  /** One at a time, and only the last answer is drawn, so that quick clicks all count. */
  #setQuantity(lineId: string, quantity: number): void {
    const changes = this.#quantityChanges;
    const [sale, source] = [this.#sale, this.#source];
    if (!sale || !source) return;
    changes.pending++;
    changes.last = changes.last.then(async () => {
      const answer = await source.setQuantity?.(sale, lineId, quantity);
      const latest = answer?.error ? await source.load(sale.token) : answer;
      if (--changes.pending > 0) return;
      this.#show(latest?.data ?? sale, answer?.error);
    });
  }
}

function asError(thrown: unknown): StripeError {
  // By its name, since the script has a class of its own.
  if (!(thrown instanceof Error && thrown.name === 'IntegrationError')) reportError(thrown);
  return {
    type: 'invalid_request_error',
    message: thrown instanceof Error ? thrown.message : String(thrown),
  };
}
