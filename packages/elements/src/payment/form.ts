import type { ElementsSession } from '@tillframe/protocol/elements-session';
import type { ElementSettings, TokenizeRequest } from '@tillframe/protocol/frames/element';
import type { FrameError } from '@tillframe/protocol/frames/wire';
import type { MethodTab } from '@tillframe/protocol/methods/definition';
import { addSprite, loadCardMarks } from '../card/marks.ts';
import type { SameAsShipping } from '../billing/same-as-shipping.ts';
import { brandOf, stripeBrand } from '../card/number.ts';
import type { ElementContext, ElementModel } from '../element/model.ts';
import { createConfirmationToken, createPaymentMethod, methodData } from '../element/tokenize.ts';
import { validationError, type Field } from '../fields/field.ts';
import { callGateway } from '../gateway.ts';
import { Misuse } from '../host.ts';
import type { SavedMethods } from '../saved-methods/saved-methods.ts';
import { applyAppearance } from '../styling/appearance.ts';
import { text } from '../text.ts';
import type { accordion } from './accordion.ts';
import { CardForm } from './card-form.ts';
import { formView } from './form-view.ts';
import {
  deferredIntentOf,
  readPaymentOptions,
  type Layout,
  type PaymentOptions,
} from './options.ts';
import type { Choice, OtherMethods } from './other-methods.ts';
import { Tabs } from './tabs.ts';

interface SessionQuery {
  client_secret?: string;
  customer_session_client_secret?: string;
  deferred_intent?: object;
}

/** The state of the Payment Element: its methods, the chosen one, and what has been entered. */
export class PaymentForm implements ElementModel {
  options: PaymentOptions = {};
  session: ElementsSession | undefined;
  /** Loaded only for a CustomerSession. */
  savedMethods: SavedMethods | undefined;
  /** Loaded only beside a shipping Address Element. */
  sameAsShipping: SameAsShipping | undefined;
  /** Loaded only once a method other than the card is chosen. */
  others: OtherMethods | undefined;
  /** Loaded only for that layout. */
  accordion: typeof accordion | undefined;
  loadError: FrameError | undefined;
  readonly tabs = new Tabs(this);
  #peers: string[] = [];
  #query: SessionQuery = {};
  #loading: ReturnType<PaymentForm['refresh']> | undefined;
  #chosenType: string | undefined;
  #wantsCollapsed: boolean | undefined;
  #brand = 'unknown';
  readonly #card = new CardForm();

  constructor(private readonly context: ElementContext) {}

  async configure(settings: ElementSettings) {
    this.options = readPaymentOptions(settings.options);
    this.#wantsCollapsed ??= this.layout.defaultCollapsed ?? false;
    this.#peers = settings.peers;
    this.#card.configure(this.options, this.#peers);
    this.others?.configure(this.options, this.#peers);
    const query = {
      client_secret: settings.group.clientSecret ?? undefined,
      customer_session_client_secret: settings.group.customerSessionClientSecret ?? undefined,
      deferred_intent: deferredIntentOf(settings),
    };
    if (!this.#loading || JSON.stringify(query) !== JSON.stringify(this.#query)) {
      this.#query = query;
      this.#loading = this.refresh();
    }
    const [result] = await Promise.all([
      this.#loading,
      this.#loadLayout(),
      applyAppearance(settings),
      this.#loadSameAsShipping(settings),
    ]);
    await this.#loadForm();
    this.tabs.restyle();
    return result;
  }

  async #loadLayout(): Promise<void> {
    // Tabs stand in, should this fail to load.
    if (this.layout.type === 'accordion')
      this.accordion ??= (await import('./accordion.ts').catch(() => undefined))?.accordion;
  }

  async #loadSameAsShipping(settings: ElementSettings): Promise<void> {
    // The form asks for the billing address itself, should this fail to load.
    const module =
      settings.peers.includes('shipping') &&
      (await import('../billing/same-as-shipping.ts').catch(() => undefined));
    if (module) this.sameAsShipping ??= new module.SameAsShipping(this.context, this);
    this.sameAsShipping?.configure(this.#peers, settings.group.syncAddressCheckbox);
  }

  get lacksForm(): boolean {
    const { type = 'card' } = this.selected ?? {};
    return type !== 'card' && type !== 'saved' && !this.others?.has(type);
  }

  async #loadForm(): Promise<void> {
    if (!this.lacksForm) return;
    this.loadError = undefined;
    const module = await import('./other-methods.ts').catch(() => undefined);
    this.others ??= module && new module.OtherMethods();
    this.others?.configure(this.options, this.#peers);
    await this.others?.load(this.context.key, this.session?.methods.map(({ type }) => type) ?? []);
    if (this.lacksForm)
      this.loadError = { type: 'api_connection_error', message: text('api_connection_error') };
    this.context.redraw();
  }

  async refresh(): ReturnType<Required<ElementModel>['refresh']> {
    const query = this.#query;
    const answer = await callGateway<ElementsSession>(
      this.context.key,
      'GET',
      '/v1/elements/sessions',
      { ...query, allow_expired: query.customer_session_client_secret && true },
    );
    if (answer.error) return answer;
    const { status, methods, customer } = answer.data;
    if (status === 'succeeded' || status === 'canceled') {
      const message = `This intent is in a terminal state (${status}), and cannot be paid.`;
      return {
        error: {
          type: 'invalid_request_error',
          code: 'payment_intent_unexpected_state',
          message,
          status,
        },
      };
    }
    // New cards still work, should this fail to load.
    const module =
      customer && (await import('../saved-methods/saved-methods.ts').catch(() => undefined));
    if (query !== this.#query) return {};

    this.savedMethods =
      customer &&
      module &&
      new module.SavedMethods(this, this.context, customer, query, this.savedMethods);
    this.session = answer.data;
    await this.#loadForm();
    loadCardMarks();
    if (methods.some(({ type }) => type !== 'card')) void addSprite(import('brand-marks:methods'));
    const paymentMethods = Object.fromEntries(
      methods.map(({ type }) => [type, { available: true }]),
    );
    this.context.notify('availablepaymentmethodschange', { paymentMethods });
    this.context.redraw();
    return {};
  }

  get layout(): Layout {
    const { layout } = this.options;
    return typeof layout === 'object' ? layout : { type: layout };
  }

  /** Saved methods come first, as a method of their own. */
  get methods(): MethodTab[] {
    const order = this.options.paymentMethodOrder ?? [];
    const rank = ({ type }: MethodTab) =>
      order.includes(type) ? order.indexOf(type) : order.length;
    return [
      ...(this.savedMethods?.asMethods ?? []),
      ...(this.session?.methods ?? []).toSorted((a, b) => rank(a) - rank(b)),
    ];
  }

  /** Nothing, while the form is collapsed. A lone method has no chooser to reopen it, so it stays. */
  get selected(): MethodTab | undefined {
    const { methods } = this;
    if (this.#wantsCollapsed && methods.length > 1) return undefined;
    return methods.find(({ type }) => type === this.#chosenType) ?? methods[0];
  }

  get #savedMethod() {
    return this.selected?.type === 'saved' ? this.savedMethods?.chosen : undefined;
  }

  get #type(): string {
    const type = this.selected?.type ?? this.#chosenType ?? this.methods[0]?.type ?? '';
    return type === 'saved' ? (this.savedMethods?.chosen?.type ?? 'card') : type;
  }

  get choice(): Choice {
    const type = this.#type;
    return { type, willBeSaved: this.session?.savedTypes.includes(type) ?? false };
  }

  select(type: string): void {
    this.#chosenType = type;
    this.#wantsCollapsed = false;
    void this.#loadForm();
    this.context.redraw();
  }

  redraw(): void {
    this.context.redraw();
  }

  collapse(): void {
    this.#wantsCollapsed = true;
  }

  get fields(): Field[] {
    return this.sameAsShipping?.fields ?? this.ownFields;
  }

  /** With those that "same as shipping" may stand in for. */
  get ownFields(): Field[] {
    const { type } = this.selected ?? {};
    if (this.lacksForm) return [];
    if (type === 'saved') return this.savedMethods?.fields ?? [];
    // Until the gateway has answered, a card is the best guess.
    return type === 'card' || !this.session
      ? this.#card.fields
      : (type && this.others?.fieldsOf(this.choice)) || [];
  }

  view() {
    return formView(this);
  }

  onInput(field: Field): void {
    this.others?.onInput(field);
    const { definition, value } = field;
    const brand = definition.name === 'number' ? stripeBrand(brandOf(value)) : this.#brand;
    if (brand === this.#brand) return;
    this.#brand = brand;
    this.context.notify('carddetailschange', {
      loading: false,
      details: { brands: [brand], funding: null },
    });
  }

  clear(): void {
    this.#card.clear();
    this.others?.clear();
    this.savedMethods?.clear();
  }

  get change() {
    if (!this.session) return undefined;
    const { fields, selected } = this;
    const saved = this.#savedMethod;
    const { country, postal_code: postalCode } =
      selected?.type === 'card' ? (this.sameAsShipping?.address ?? this.#card.billing.address) : {};
    return {
      empty:
        !saved &&
        fields.every(
          ({ value, isEdited, definition }) =>
            !value || (definition.look().options && (!isEdited || definition.name === 'country')),
        ),
      complete:
        selected !== undefined && !this.lacksForm && fields.every(({ problem }) => !problem),
      collapsed: !selected,
      value: {
        type: this.#type,
        ...(country && { billingDetails: { address: { country, postalCode } } }),
        ...(this.savedMethods?.offersSaving(selected?.type) && {
          savePaymentMethod: this.savedMethods.wantsSaving,
        }),
        ...(saved && {
          payment_method: {
            id: saved.id,
            type: saved.type,
            billing_details: saved.billing_details,
          },
        }),
      },
    };
  }

  async submit() {
    await this.#loadForm();
    if (this.lacksForm && this.loadError) return { error: this.loadError };
    return this.selected
      ? { selectedPaymentMethod: this.#type }
      : { error: validationError('incomplete') };
  }

  async tokenize(request: TokenizeRequest) {
    if (request.as === 'token' || request.as === 'cvc')
      throw new Misuse('createToken() needs a card Element.');
    const { key } = this.context;
    const { deferred_intent } = this.#query;
    const type = this.#type;
    const saved = this.#savedMethod;
    const setup_future_usage: unknown =
      deferred_intent && Reflect.get(deferred_intent, 'setup_future_usage');
    const tokenParams = { setup_future_usage, ...request.params };
    if (saved && this.savedMethods)
      return this.savedMethods.tokenize(saved, request.as, { deferred_intent }, tokenParams);

    const consent = this.session && this.savedMethods?.consentFor(this.session, type);
    const [details, billing = {}] =
      (type === 'card' ? this.#card.entered() : this.others?.entered(this.choice)) ?? [];
    const data = { ...consent?.data, ...methodData(request, type, details, billing) };
    this.sameAsShipping?.addTo(data);
    const confirmParams = { deferred_intent, ...consent?.confirmParams };
    return request.as === 'payment_method'
      ? createPaymentMethod(key, data, confirmParams)
      : createConfirmationToken(key, {
          ...tokenParams,
          ...confirmParams,
          payment_method_data: data,
        });
  }
}
