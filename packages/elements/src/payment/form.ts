import type {
  MerchantData,
  PaymentChange,
  PaymentOptions,
} from '@tillframe/protocol/frames/payment';
import type { FrameError } from '@tillframe/protocol/frames/wire';
import type { MethodForm } from '@tillframe/protocol/methods/definition';
import { BillingFields } from '../billing/billing-fields.ts';
import { createCardFields } from '../card/card-fields.ts';
import type { Field } from '../fields/field.ts';
import { createDescribedFields, type MethodFields } from './method-fields.ts';

function withoutUndefined(hash: object): object {
  return Object.fromEntries(Object.entries(hash).filter(([, value]) => value !== undefined));
}

/** The state of the Payment Element: its methods, the chosen one, and what has been entered. */
export class PaymentForm {
  #options: PaymentOptions = {};
  #offered: MethodForm[] = [];
  #chosenType: string | undefined;
  #wantsCollapsed = false;
  readonly #billing = new BillingFields();
  readonly #fieldsByType = new Map<string, MethodFields>();

  configure(options: PaymentOptions): void {
    this.#options = options;
    this.#billing.configure(options);
  }

  offer(methods: MethodForm[]): void {
    this.#offered = methods;
    for (const method of methods) {
      if (this.#fieldsByType.has(method.type)) continue;
      this.#fieldsByType.set(
        method.type,
        method.type === 'card' ? createCardFields() : createDescribedFields(method),
      );
    }
  }

  get isReadOnly(): boolean {
    return this.#options.readOnly ?? false;
  }

  get isAccordion(): boolean {
    const { layout } = this.#options;
    return (typeof layout === 'object' ? layout.type : layout) === 'accordion';
  }

  get methods(): MethodForm[] {
    const order = this.#options.paymentMethodOrder ?? [];
    const rank = ({ type }: MethodForm) =>
      order.includes(type) ? order.indexOf(type) : order.length;
    return this.#offered.toSorted((a, b) => rank(a) - rank(b));
  }

  /** Nothing, while the form is collapsed. A lone method has no chooser to reopen it, so it stays. */
  get selected(): MethodForm | undefined {
    const { methods } = this;
    if (this.#wantsCollapsed && methods.length > 1) return undefined;
    return methods.find(({ type }) => type === this.#chosenType) ?? methods[0];
  }

  select(type: string): void {
    this.#chosenType = type;
    this.#wantsCollapsed = false;
  }

  collapse(): void {
    this.#wantsCollapsed = true;
  }

  /** The fields on show, in order. */
  get fields(): Field[] {
    const type = this.selected?.type;
    if (!type) return [];
    const { before, after } = this.#billing.around(type);
    return [...before, ...(this.#fieldsByType.get(type)?.fields ?? []), ...after];
  }

  clear(): void {
    this.#billing.clear();
    for (const { fields } of this.#fieldsByType.values()) {
      for (const field of fields) field.reset();
    }
  }

  /** All that the merchant's page learns of what has been entered. */
  get change(): PaymentChange {
    const { fields, selected } = this;
    const { country, postalCode } = this.#billing.values(fields);
    return {
      empty: fields.every(({ value, definition }) => !value || definition.name === 'country'),
      complete: selected !== undefined && fields.every(({ problem }) => !problem),
      collapsed: !selected,
      value: {
        type: selected?.type ?? this.#chosenType ?? this.methods[0]?.type ?? '',
        ...(country && { billingDetails: { address: { country, postalCode } } }),
      },
    };
  }

  /** Shows every problem, and returns the first. */
  validate(): { type: string; error?: undefined } | { error: FrameError; field?: Field } {
    const { selected, fields } = this;
    if (!selected) {
      return {
        error: { type: 'validation_error', code: 'incomplete', message: 'Choose a way to pay.' },
      };
    }
    for (const field of fields) {
      field.read();
      field.insist();
    }
    const field = fields.find(({ problem }) => problem);
    if (!field?.problem) return { type: selected.type };
    const { code, message } = field.problem;
    return { error: { type: 'validation_error', code, message }, field };
  }

  showRefusal(param: string, message: string): void {
    const field = this.fields.find(({ definition }) => definition.params?.includes(param));
    if (field) field.refusal = message;
  }

  /** The parameters of a new PaymentMethod. What the shopper entered wins over the merchant's data. */
  params(type: string, merchant: MerchantData): object {
    const { name, country, postalCode } = this.#billing.values(this.fields);
    const address = {
      ...merchant.billing_details?.address,
      ...withoutUndefined({ country, postal_code: postalCode }),
    };
    return {
      ...merchant,
      billing_details: { ...merchant.billing_details, ...withoutUndefined({ name }), address },
      type,
      [type]: this.#fieldsByType.get(type)?.params(),
    };
  }
}
