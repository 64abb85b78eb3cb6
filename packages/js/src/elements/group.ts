import type {
  StripeElements,
  StripeElementsOptions,
  StripeElementsUpdateOptions,
} from '@stripe/stripe-js';
import type { Appearance, PaymentOptions } from '@tillframe/protocol/frames/payment';
import { IntegrationError, notSupported, warnOfIgnored } from '../errors.ts';
import { intentPath, type GatewayClient } from '../gateway-client.ts';
import { Emitter } from './emitter.ts';
import type { MountedForm } from './mounted-form.ts';
import { mountedFormOf, PaymentElement } from './payment-element.ts';

/** Which instance made each group and element. The objects themselves are the page's to inspect. */
const origins = new WeakMap<
  object,
  { gateway: GatewayClient; group: Elements; clientSecret?: string }
>();

function checkOptions({
  appearance,
  locale,
  ...options
}: StripeElementsOptions | StripeElementsUpdateOptions) {
  if (options.mode)
    notSupported(
      'elements({mode}), the deferred flow. Create the PaymentIntent first, and pass its clientSecret',
    );
  const isEnglish = !locale || /^(auto|en)\b/.test(locale);
  warnOfIgnored('elements()', { ...options, locale: isEnglish ? undefined : locale }, [
    'clientSecret',
    'loader',
    'paymentMethodCreation',
  ]);
  warnOfIgnored('appearance', appearance ?? {}, ['theme', 'variables']);
}

export class Elements extends Emitter implements StripeElements {
  readonly #gateway: GatewayClient;
  readonly #options: StripeElementsOptions;
  #appearance: Appearance | undefined;
  #payment: PaymentElement | null = null;

  constructor(gateway: GatewayClient, options: StripeElementsOptions) {
    super();
    checkOptions(options);
    const { clientSecret } = options;
    if (clientSecret !== undefined) intentPath(clientSecret, 'elements()');
    this.#gateway = gateway;
    this.#options = { ...options };
    this.#appearance = options.appearance;
    origins.set(this, { gateway, group: this, clientSecret });
  }

  create(type: 'payment', options?: PaymentOptions): PaymentElement;
  create(type: string, options?: object): never;
  create(type: string, options: PaymentOptions = {}): PaymentElement {
    if (type !== 'payment') notSupported(`the ${type} element. Use elements.create('payment')`);
    const { clientSecret, loader } = this.#options;
    if (!clientSecret)
      throw new IntegrationError('A Payment Element needs elements({clientSecret}).');
    if (this.#payment) {
      throw new IntegrationError(
        "Can only create one Element of type payment. Destroy the first, or use getElement('payment').",
      );
    }
    const gateway = this.#gateway;
    this.#payment = new PaymentElement(
      {
        gateway,
        clientSecret,
        showsLoader: loader !== 'never',
        appearance: () => this.#appearance,
        onDestroy: () => (this.#payment = null),
      },
      options,
    );
    origins.set(this.#payment, { gateway, group: this, clientSecret });
    return this.#payment;
  }

  getElement(type: 'payment'): PaymentElement | null;
  getElement(type: string | object): null;
  getElement(type: string | { __elementType?: string }): PaymentElement | null {
    // React's bindings pass their component in place of its type.
    return (typeof type === 'string' ? type : type.__elementType) === 'payment'
      ? this.#payment
      : null;
  }

  async update(options: StripeElementsUpdateOptions): Promise<void> {
    checkOptions(options);
    this.#appearance = options.appearance ?? this.#appearance;
    await mountedFormOf(this.#payment)?.update();
    this.emit('update-end', {});
  }

  async fetchUpdates() {
    return (await mountedFormOf(this.#payment)?.request('refresh', null)) ?? {};
  }

  async submit() {
    return formOf(this, this.#gateway, 'elements.submit()').form.request('submit', null);
  }
}

/** The mounted form behind the `elements` or `element` that a page passes to a method. */
export function formOf(
  source: object,
  gateway: GatewayClient,
  where: string,
): { form: MountedForm; clientSecret?: string } {
  const origin = origins.get(source);
  if (!origin) throw new IntegrationError(`${where} needs the object that elements() returned.`);
  if (origin.gateway !== gateway) {
    throw new IntegrationError(
      `${where} was given Elements that were created by a different Stripe instance. Use the same instance for both.`,
    );
  }
  const form = mountedFormOf(origin.group.getElement('payment'));
  if (!form?.isInPage)
    throw new IntegrationError(`${where} needs a Payment Element that is mounted in the page.`);
  return { form, clientSecret: origin.clientSecret };
}
