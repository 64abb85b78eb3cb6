// The elements of the tag's form, and what the shopper has entered in them.
import type {
  Stripe,
  StripeAddressElement,
  StripeElements,
  StripeError,
  StripePaymentElement,
} from '@stripe/stripe-js';
import type { Wording } from '@tillframe/protocol/text/wording';
import type { Answer } from '../gateway.ts';
import { isolated, part } from './dom.ts';
import type { Sale } from './sale.ts';

/** The variables are those of tag.css, which the script reads from the page. */
const APPEARANCE = {
  theme: 'auto',
  variables: {
    borderRadius: 'var(--radius)',
    colorBackground: 'var(--field)',
    colorDanger: 'var(--danger)',
    colorPrimary: 'var(--accent)',
    colorText: 'var(--field-text)',
  },
};

interface Listeners {
  onReady: () => void;
  onLoadError: (error: StripeError) => void;
  onChange: (complete: boolean) => void;
}

/** What the tag needs of any element. */
interface Mountable {
  mount(target: HTMLElement): void;
  destroy(): void;
  on(event: 'ready', handler: () => void): unknown;
  on(event: 'loaderror', handler: (event: { error: StripeError }) => void): unknown;
  on(event: 'change', handler: (event: { complete: boolean }) => void): unknown;
}

export class Fields {
  readonly node = part('div', 'fields');
  readonly elements: StripeElements;
  readonly #completeness = new Map<Mountable, boolean>();
  readonly #loading = new Set<Mountable>();
  readonly #addresses: Partial<Record<'billing' | 'shipping', StripeAddressElement>> = {};
  #payment: StripePaymentElement | undefined;
  #email: string | undefined;

  constructor(
    readonly stripe: Stripe,
    private readonly sale: Sale,
    private readonly wording: Wording,
    private readonly listeners: Listeners,
  ) {
    const options: object = { ...sale.elements, appearance: APPEARANCE, locale: wording.locale };
    this.elements = stripe.elements(options);
    this.#email = sale.email?.value ?? undefined;
  }

  /** Call it once `node` is in the page. */
  mount(): void {
    const { email, shippingCountries, elements } = this.sale;
    if (email) this.#mountEmail(email.isFixed);
    if (shippingCountries) this.#mountAddress('shipping', this.#section('shipping_address'));
    if (this.#takesBilling) this.#mountBilling();
    if (elements) {
      const billingDetails = {
        email: email?.isFixed ? 'never' : 'auto',
        ...(this.#takesBilling && ({ name: 'never', address: 'never' } as const)),
      } as const;
      this.#payment = this.elements.create('payment', { fields: { billingDetails } });
      this.#add(this.#payment, this.#section(email && 'payment'));
    }
    if (this.#loading.size === 0) queueMicrotask(this.listeners.onReady);
  }

  /** One who has typed a shipping address is not asked for its country again with the card. */
  get #takesBilling(): boolean {
    const { asksForBillingAddress, shippingCountries, elements } = this.sale;
    return Boolean(asksForBillingAddress || (shippingCountries && elements));
  }

  #section(heading?: 'billing_address' | 'payment' | 'shipping_address'): HTMLElement {
    const title = heading && part('p', 'heading', this.wording.text(heading));
    const section = part('div', 'section', title);
    if (title) Object.assign(section, { role: 'group', ariaLabel: title.textContent });
    return this.node.appendChild(section);
  }

  #add(element: Mountable, section: HTMLElement): void {
    const { onReady, onLoadError, onChange } = this.listeners;
    this.#completeness.set(element, false);
    this.#loading.add(element);
    element.on(
      'ready',
      () => this.#loading.delete(element) && this.#loading.size === 0 && onReady(),
    );
    element.on('loaderror', ({ error }) => onLoadError(error));
    element.on('change', ({ complete }) => {
      this.#completeness.set(element, complete);
      onChange([...this.#completeness.values()].every(Boolean));
    });
    element.mount(section.appendChild(document.createElement('div')));
  }

  #mountEmail(isFixed: boolean): void {
    const email = this.#email;
    if (isFixed) {
      this.node.append(
        part(
          'p',
          'known-email',
          part('span', 'muted', this.wording.text('email')),
          isolated(email ?? ''),
        ),
      );
      return;
    }
    const element = this.elements.create(
      'linkAuthentication',
      email ? { defaultValues: { email } } : {},
    );
    element.on('change', ({ value }) => (this.#email = value.email));
    this.#add(element, this.#section());
  }

  #mountAddress(mode: 'billing' | 'shipping', section: HTMLElement): void {
    const { shipping, shippingCountries: allowedCountries } = this.sale;
    const defaultValues = shipping
      ? {
          name: shipping.name,
          address: { ...shipping.address, country: shipping.address.country ?? '' },
        }
      : undefined;
    const element = this.elements.create('address', {
      mode,
      ...(mode === 'shipping' && { allowedCountries, defaultValues }),
    });
    this.#addresses[mode] = element;
    this.#add(element, section);
  }

  #mountBilling(): void {
    const section = this.#section('billing_address');
    if (!this.#addresses.shipping) return this.#mountAddress('billing', section);
    const box = Object.assign(part('input', 'checkbox'), { type: 'checkbox', checked: true });
    section.append(part('label', 'choice', box, this.wording.text('same_address')));
    box.onchange = () => {
      const { billing } = this.#addresses;
      if (!billing) return this.#mountAddress('billing', section);
      billing.destroy();
      section.lastChild?.remove();
      this.#completeness.delete(billing);
      this.#loading.delete(billing);
      this.#addresses.billing = undefined;
    };
  }

  /** Whether it can show this state of its sale. A total of nothing needs another form. */
  fits({ elements }: Sale): boolean {
    return Boolean(elements) === Boolean(this.#payment);
  }

  update({ elements }: Sale): void {
    if (elements) void this.elements.update(elements);
  }

  /** Shows what is missing, and focuses the first of it. */
  async check(): Promise<StripeError | undefined> {
    return (await this.elements.submit()).error;
  }

  /** The parameters of a session's confirm. */
  async entries(): Promise<Answer<object>> {
    const error = await this.check();
    if (error) return { error };
    const shipping = (await this.#addresses.shipping?.getValue())?.value;
    const ownBilling = (await this.#addresses.billing?.getValue())?.value;
    const billing = this.#takesBilling ? (ownBilling ?? shipping) : undefined;
    const entered = { email: this.#email, shipping, billing };
    if (!this.#payment) return { data: entered };

    const params = {
      billing_details: {
        email: this.#email,
        name: billing?.name,
        address: billing && { ...billing.address, line2: billing.address.line2 ?? undefined },
      },
    };
    const result = await this.stripe.createPaymentMethod({ elements: this.elements, params });
    return result.error
      ? { error: result.error }
      : { data: { ...entered, payment_method: result.paymentMethod.id } };
  }

  destroy(): void {
    for (const element of this.#completeness.keys()) element.destroy();
    this.node.remove();
  }
}
