import type { Appearance, PaymentOptions } from '@tillframe/protocol/frames/payment';
import { IntegrationError, warnOfIgnored } from '../errors.ts';
import type { GatewayClient } from '../gateway-client.ts';
import { findContainer } from './container.ts';
import { Emitter } from './emitter.ts';
import { MountedForm } from './mounted-form.ts';

/** What an element needs from the group that created it. */
export interface ElementGroup {
  gateway: GatewayClient;
  clientSecret: string;
  showsLoader: boolean;
  appearance(): Appearance | undefined;
  onDestroy(): void;
}

// The wallet options have nothing to switch, and no method shows terms or a business name.
const KNOWN_OPTIONS = [
  'applePay',
  'business',
  'defaultValues',
  'fields',
  'layout',
  'paymentMethodOrder',
  'readOnly',
  'terms',
  'walletOptions',
  'wallets',
];

const mountedForms = new WeakMap<object, MountedForm>();

export function mountedFormOf(element: object | null): MountedForm | undefined {
  return element ? mountedForms.get(element) : undefined;
}

export class PaymentElement extends Emitter {
  #options: PaymentOptions = {};
  #isDestroyed = false;
  readonly #group: ElementGroup;

  constructor(group: ElementGroup, options: PaymentOptions) {
    super();
    this.#group = group;
    this.update(options);
  }

  mount(target: string | HTMLElement): void {
    if (this.#form()) {
      throw new IntegrationError(
        'This element is already mounted. Call unmount() before you mount it again.',
      );
    }
    const { gateway, clientSecret, showsLoader } = this.#group;
    const emit = (event: string, detail?: object) =>
      this.emit(event, { elementType: 'payment', ...detail });
    const settings = () => ({ options: this.#options, appearance: this.#group.appearance() });
    const form = new MountedForm(findContainer(target), {
      gateway,
      clientSecret,
      showsLoader,
      settings,
      emit,
    });
    mountedForms.set(this, form);
    // Later, so that a handler added right after mount() hears it.
    if (showsLoader) setTimeout(() => mountedFormOf(this) === form && emit('loaderstart'));
  }

  unmount(): void {
    mountedFormOf(this)?.remove();
    mountedForms.delete(this);
  }

  destroy(): void {
    if (this.#isDestroyed) return;
    this.unmount();
    this.#isDestroyed = true;
    this.#group.onDestroy();
  }

  update(options: PaymentOptions): this {
    const form = this.#form();
    warnOfIgnored('Payment Element', options, KNOWN_OPTIONS);
    this.#options = { ...this.#options, ...options };
    void form?.update();
    return this;
  }

  focus(): void {
    void this.#form()?.focus();
  }

  blur(): void {
    void this.#form()?.request('command', 'blur');
  }

  clear(): void {
    void this.#form()?.request('command', 'clear');
  }

  collapse(): this {
    void this.#form()?.request('command', 'collapse');
    return this;
  }

  #form(): MountedForm | undefined {
    if (this.#isDestroyed)
      throw new IntegrationError('This element has been destroyed. Create a new one.');
    return mountedFormOf(this);
  }
}
