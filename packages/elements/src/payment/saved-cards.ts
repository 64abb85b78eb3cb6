// What a CustomerSession adds to the Payment Element. It loads only where there is one.
import type { CustomerFeatures, ElementsSession } from '@tillframe/protocol/elements-session';
import type { MethodTab } from '@tillframe/protocol/methods/definition';
import type { BrowserPaymentMethod } from '@tillframe/protocol/objects/browser';
import { SAVED_TEXTS } from '@tillframe/protocol/text/english';
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { brandBadge } from '../card/icons.ts';
import type { ElementContext } from '../element/model.ts';
import { classes } from '../fields/field-view.ts';
import { callGateway } from '../gateway.ts';
import { addOwnSheet } from '../styling/rules.ts';
import { addEnglish, text } from '../text.ts';
import styles from './saved-cards.css?inline';

addOwnSheet(styles);
addEnglish(SAVED_TEXTS);

const TAB: MethodTab = {
  type: 'saved',
  label: '',
  icon: 'M7 4h10a1 1 0 0 1 1 1v15l-6-4-6 4V5a1 1 0 0 1 1-1z',
};

const BRAND_NAMES: Record<string, string> = {
  amex: 'American Express',
  diners: 'Diners Club',
  jcb: 'JCB',
  unionpay: 'UnionPay',
};

export class SavedCards {
  wantsSaving: boolean;
  #cards: BrowserPaymentMethod[];
  #chosenId: string | undefined;
  #failure: string | undefined;

  /** What the shopper chose in `earlier` is kept. */
  constructor(
    private readonly context: ElementContext,
    private readonly features: CustomerFeatures,
    private readonly credentials: { customer_session_client_secret?: string },
    earlier?: SavedCards,
  ) {
    this.#cards = features.savedMethods;
    this.#chosenId = earlier?.chosen?.id;
    this.wantsSaving = Boolean(features.saveUsage && earlier?.wantsSaving);
  }

  get usage() {
    return this.features.saveUsage;
  }

  get asMethods(): MethodTab[] {
    return this.#cards.length > 0 ? [TAB] : [];
  }

  get chosen(): BrowserPaymentMethod | undefined {
    return this.#cards.find(({ id }) => id === this.#chosenId) ?? this.#cards[0];
  }

  /** What the box makes of a new card. One that is saved with no tick is not shown again. */
  consentFor({ savedTypes, isSetup }: ElementsSession) {
    if (!this.usage) return undefined;
    const savesCards = savedTypes.includes('card');
    const unticked = savesCards ? 'limited' : 'unspecified';
    return {
      data: { allow_redisplay: this.wantsSaving ? 'always' : unticked },
      confirmParams:
        this.wantsSaving && !savesCards && !isSetup ? { save_this_method: this.usage } : {},
    };
  }

  async #remove({ id, type, billing_details }: BrowserPaymentMethod): Promise<void> {
    const { customer_session_client_secret } = this.credentials;
    const path = `/v1/elements/payment_methods/${id}/detach`;
    const { error } = await callGateway(this.context.key, 'POST', path, {
      customer_session_client_secret,
    });
    this.#failure = error?.message;
    if (!error) this.#cards = this.#cards.filter((card) => card.id !== id);
    this.context.notify('savedpaymentmethodremove', {
      success: !error,
      error: error?.message,
      payment_method: { id, type, billing_details },
    });
    this.context.redraw();
    // The button that had the focus may be gone.
    if (!error)
      document.querySelector<HTMLElement>('[name=savedCard]:checked, [name=number]')?.focus();
  }

  #item(method: BrowserPaymentMethod, isReadOnly: boolean) {
    const { brand = '', last4 = '', exp_month = 0, exp_year = 0 } = method.card ?? {};
    const name = BRAND_NAMES[brand] ?? brand.replace(/^./, (first) => first.toUpperCase());
    const date = `${String(exp_month).padStart(2, '0')}/${exp_year % 100}`;
    const selected = method === this.chosen;
    const remove = html`<button type="button" class="PickerAction" aria-label="${text('remove')} ${name} ${last4}"
      ?disabled=${isReadOnly} @click=${() => void this.#remove(method)}>${text('remove')}</button>`;
    return html`<div class=${classes('PickerItem', { selected })}>
      <label>
        <input type="radio" name="savedCard" class="RadioIcon" value=${method.id} .checked=${live(selected)}
          ?disabled=${isReadOnly} @input=${() => (this.#chosenId = method.id)} />
        ${brandBadge(brand, name)}
        <span><bdi>•••• ${last4}</bdi><small>${text('expires', { date })}</small></span>
      </label>
      ${this.features.canRemove ? remove : nothing}
    </div>`;
  }

  view(isReadOnly = false) {
    return html`<div class="Pickers" role="group" aria-label=${text('saved')}>${this.#cards.map((card) => this.#item(card, isReadOnly))}</div>
      <p class="Error" role=${this.#failure ? 'alert' : nothing}>${this.#failure}</p>`;
  }

  checkboxView(isReadOnly = false) {
    if (!this.usage) return nothing;
    return html`<label class="CheckboxLabel">
      <input type="checkbox" name="savePayment" class=${classes('CheckboxInput', { checked: this.wantsSaving })}
        .checked=${this.wantsSaving} ?disabled=${isReadOnly} @input=${() => (this.wantsSaving = !this.wantsSaving)} />${text('save_card')}
    </label>`;
  }
}
