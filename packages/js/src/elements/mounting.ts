import type {
  Appearance,
  PaymentOptions,
  PaymentProtocol,
} from '@tillframe/protocol/frames/payment';
import type { FrameError } from '@tillframe/protocol/frames/wire';
import { Frame, NO_ANSWER } from '../frames/frame.ts';
import { setStyles, styled } from '../frames/styled.ts';
import type { GatewayClient } from '../gateway-client.ts';
import { hasLightText, submitEnclosingForm } from './container.ts';
import { createSkeleton } from './skeleton.ts';

type Requests = PaymentProtocol['requests'];

/** What a mounted form needs from its element. */
export interface FormOwner {
  gateway: GatewayClient;
  clientSecret: string;
  showsLoader: boolean;
  settings(): { options: PaymentOptions; appearance: Appearance | undefined };
  emit(event: string, detail?: object): boolean;
}

// The frame reaches 4px past its container on each side, which leaves room for focus rings.
const FRAME_SIZE = 'width:calc(100% + 8px);max-width:none;margin:-4px';

/** One mounting of the Payment Element: its nodes in the page, from `mount` until `unmount`. */
export class MountedForm {
  readonly #frame: Frame<PaymentProtocol>;
  readonly #wrapper: HTMLElement;
  readonly #placeholder: HTMLElement;
  readonly #teardown = new AbortController();
  #finishLoading!: () => void;
  /** Resolves once the form is usable, has failed to load, or is gone. */
  readonly #loaded = new Promise<void>((resolve) => (this.#finishLoading = resolve));
  #loadError: FrameError | undefined;
  #connections = 0;

  constructor(
    private readonly container: HTMLElement,
    private readonly owner: FormOwner,
  ) {
    this.#frame = new Frame<PaymentProtocol>({
      gateway: owner.gateway.origin,
      path: '/frames/payment',
      title: 'Secure payment input frame',
      onConnect: () => void this.#initialize(),
      onTimeout: () => this.#fail(NO_ANSWER.error),
      events: {
        change: (change) => owner.emit('change', change),
        resize: (height) => setStyles(this.#frame.iframe, `height:${height}px`),
        focus: () => this.#setFocused(true),
        blur: () => this.#setFocused(false),
        escape: () => owner.emit('escape'),
        enter: () => submitEnclosingForm(container),
      },
    });
    this.#placeholder = styled('div', 'display:block', owner.showsLoader ? createSkeleton() : '');
    this.#hideFrame();
    this.#wrapper = styled(
      'div',
      'display:flow-root;position:relative',
      this.#placeholder,
      this.#frame.iframe,
    );
    this.#wrapper.className = '__PrivateStripeElement';
    container.classList.add('StripeElement');
    container.replaceChildren(this.#wrapper);
    matchMedia('(prefers-color-scheme: dark)').addEventListener(
      'change',
      () => void this.update(),
      { signal: this.#teardown.signal },
    );
  }

  get isInPage(): boolean {
    return this.#wrapper.isConnected;
  }

  #hideFrame(): void {
    setStyles(
      this.#frame.iframe,
      `${FRAME_SIZE};position:absolute;top:0;height:1px;visibility:hidden`,
    );
  }

  #settings() {
    const { options, appearance } = this.owner.settings();
    const pageTheme: Appearance = { theme: hasLightText(this.container) ? 'night' : 'stripe' };
    return { options, appearance: appearance ?? pageTheme };
  }

  async #initialize(): Promise<void> {
    const connection = ++this.#connections;
    const { gateway, clientSecret } = this.owner;
    const { error } = await this.#frame
      .request('init', { key: gateway.key, clientSecret, ...this.#settings() })
      .catch(({ message }: Error) => ({
        error: { type: 'invalid_request_error', message } as const,
      }));
    if (this.#teardown.signal.aborted || connection !== this.#connections) return;
    if (error) return this.#fail(error);

    this.#loadError = undefined;
    this.#placeholder.remove();
    setStyles(this.#frame.iframe, 'position:static;visibility:inherit');
    this.#finishLoading();
    this.owner.emit('ready');
  }

  #fail(error: FrameError): void {
    this.#loadError = error;
    this.#hideFrame();
    this.#placeholder.role = 'alert';
    this.#placeholder.replaceChildren('The payment form could not be loaded.');
    this.#wrapper.prepend(this.#placeholder);
    this.#finishLoading();
    if (!this.owner.emit('loaderror', { error })) console.error(`[Tillframe] ${error.message}`);
  }

  #setFocused(isFocused: boolean): void {
    this.container.classList.toggle('StripeElement--focus', isFocused);
    this.owner.emit(isFocused ? 'focus' : 'blur');
  }

  /** Waits for the form to load first. */
  async request<Name extends keyof Requests>(name: Name, payload: Requests[Name]['payload']) {
    await this.#loaded;
    return this.#loadError ? { error: this.#loadError } : this.#frame.request(name, payload);
  }

  async focus(): Promise<void> {
    await this.#loaded;
    // Some browsers let a frame take the focus only once its element has it.
    this.#frame.iframe.focus();
    await this.request('command', 'focus');
  }

  async update(): Promise<void> {
    await this.request('update', this.#settings());
  }

  remove(): void {
    this.#teardown.abort();
    this.#finishLoading();
    this.#frame.destroy();
    this.#wrapper.remove();
    this.container.classList.remove('StripeElement', 'StripeElement--focus');
  }
}
