// The Payment Element's "same as shipping" box. It loads only beside a shipping Address Element.
import type { ElementSettings } from '@tillframe/protocol/frames/element';
import { ADDRESS_TEXTS } from '@tillframe/protocol/text/english';
import { html, nothing } from 'lit/html.js';
import type { ElementContext } from '../element/model.ts';
import { fieldsView } from '../fields/field-view.ts';
import type { Field } from '../fields/field.ts';
import { addEnglish, text } from '../text.ts';
import { Checkbox } from './checkbox.ts';

addEnglish(ADDRESS_TEXTS);

const isCountry = ({ definition }: Field) => definition.name === 'country';

function isOfAddress({ definition }: Field): boolean {
  return /^(country|addressLine\d|locality|administrativeArea|postalCode)$/.test(definition.name);
}

export class SameAsShipping {
  readonly #box = new Checkbox('billingAsShipping', () => this.#startInShippingCountry());
  #isOffered = false;
  #hasBeenOffered = false;

  /** `ownFields` are those that the chosen method asks for when the box is not ticked. */
  constructor(
    private readonly context: ElementContext,
    private readonly ownFields: () => Field[],
  ) {}

  configure({ peers, group }: ElementSettings): void {
    const isWanted = (group.syncAddressCheckbox ?? 'none') !== 'none';
    this.#isOffered = isWanted && peers.includes('shipping');
    if (!this.#isOffered || this.#hasBeenOffered) return;
    this.#hasBeenOffered = true;
    // A billing address that the merchant gave, or the shopper has begun, is not hidden.
    this.#box.isChecked = !this.ownFields().some(
      (field) => isOfAddress(field) && !isCountry(field) && field.value,
    );
  }

  /** A method that asks for no address has no box. */
  get #isShown(): boolean {
    return this.#isOffered && this.ownFields().some(isOfAddress);
  }

  get #isTicked(): boolean {
    return this.#isShown && this.#box.isChecked;
  }

  get #shipping() {
    return this.context.addressOf('shipping')?.value;
  }

  /** The shipping address, while it stands for the billing address. */
  get address() {
    return this.#isTicked ? this.#shipping?.address : undefined;
  }

  get fields(): Field[] {
    const isTicked = this.#isTicked;
    return this.ownFields().filter((field) => !(isTicked && isOfAddress(field)));
  }

  /** A name or a phone number that the form or the page has of its own wins over the recipient's. */
  billingDetails(entered: object): object {
    const { address } = this;
    const { name, phone } = this.#shipping ?? {};
    return address
      ? { name: name || undefined, phone: phone || undefined, ...entered, address }
      : entered;
  }

  /** Another address most likely lies in the same country. */
  #startInShippingCountry(): void {
    const fields = this.ownFields().filter(isOfAddress);
    const country = fields.find(isCountry);
    const code = this.#shipping?.address['country'];
    const isBegun = fields.some((field) => (isCountry(field) ? field.isEdited : field.value));
    if (!country || !code || isBegun) return;
    country.reset(code);
    country.isEdited = true;
  }

  view(isReadOnly = false) {
    const { fields } = this;
    const others = fields.filter((field) => !this.#isShown || !isOfAddress(field));
    const address = fields.filter((field) => !others.includes(field));
    const billing = html`<div class="BillingAddress" role="group" aria-labelledby="billing-heading">
      <p class="BillingHeading" id="billing-heading">${text('billing_heading')}</p>
      ${this.#box.view(text('same_address'), isReadOnly)} ${fieldsView(address, isReadOnly)}
    </div>`;
    return html`${fieldsView(others, isReadOnly)}${this.#isShown ? billing : nothing}`;
  }
}
