import type { ElementsSession } from '@tillframe/protocol/elements-session';
import type { MerchantData, PaymentProtocol } from '@tillframe/protocol/frames/payment';
import type { BrowserPaymentMethod } from '@tillframe/protocol/objects/browser';
import { render } from 'lit/html.js';
import { callGateway } from '../gateway.ts';
import type { Host } from '../host.ts';
import { applyAppearance } from './appearance.ts';
import { formView } from './form-view.ts';
import { PaymentForm } from './form.ts';

type Requests = PaymentProtocol['requests'];

/** Joins the form to the shopper on one side and to the merchant's page on the other. */
export class PaymentController {
  readonly #form = new PaymentForm();
  #credentials = { key: '', clientSecret: '' };
  #lastChange = '';
  #lastHeight = 0;
  #isDrawing = false;

  constructor(
    private readonly root: HTMLFormElement,
    private readonly host: Host<PaymentProtocol>,
  ) {}

  start(): void {
    const { host } = this;
    host.on('init', (settings) => this.#init(settings));
    host.on('update', (settings) => this.#configure(settings));
    host.on('command', (command) => this.#obey(command));
    host.on('refresh', () => this.#loadMethods());
    host.on('submit', () => this.#submit());
    host.on('tokenize', (merchantData) => this.#tokenize(merchantData));
    host.on('showError', ({ param, message }) => this.#showRefusal(param, message));
    this.#listenToShopper();
    new ResizeObserver(() => this.#reportHeight()).observe(document.body);
  }

  #listenToShopper(): void {
    const { root, host } = this;
    const fieldOf = ({ target }: Event) =>
      this.#form.fields.find(({ control }) => control === target);
    const read = (event: Event) => {
      fieldOf(event)?.read();
      this.#draw();
    };
    root.addEventListener('input', read);
    root.addEventListener('change', read);
    root.addEventListener('submit', (event) => event.preventDefault());
    root.addEventListener(
      'focusin',
      ({ relatedTarget }) => relatedTarget || host.emit('focus', null),
    );
    root.addEventListener('focusout', (event) => {
      if (!event.relatedTarget) host.emit('blur', null);
      fieldOf(event)?.leave();
      this.#draw();
    });
    root.addEventListener('keydown', ({ key, target, isComposing }) => {
      if (isComposing) return;
      if (key === 'Escape') host.emit('escape', null);
      if (key === 'Enter' && target instanceof HTMLInputElement) host.emit('enter', null);
    });
  }

  #draw(): void {
    const form = this.#form;
    if (form.methods.length === 0) return;
    // A focused field that a redraw removes fires its events in the middle of that redraw.
    if (this.#isDrawing) return queueMicrotask(() => this.#draw());
    const select = (type: string) => {
      form.select(type);
      this.#draw();
    };
    this.#isDrawing = true;
    render(formView(form, select), this.root);
    this.#isDrawing = false;
    // A frame that is out of sight gets no resize observations.
    this.#reportHeight();

    const { change } = form;
    if (JSON.stringify(change) === this.#lastChange) return;
    this.#lastChange = JSON.stringify(change);
    this.host.emit('change', change);
  }

  #reportHeight(): void {
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    if (height !== this.#lastHeight) this.host.emit('resize', height);
    this.#lastHeight = height;
  }

  #configure({ options, appearance }: Requests['update']['payload']): void {
    applyAppearance(appearance);
    this.#form.configure(options);
    this.#draw();
  }

  #init({ key, clientSecret, ...settings }: Requests['init']['payload']) {
    this.#credentials = { key, clientSecret };
    const { layout } = settings.options;
    if (typeof layout === 'object' && layout.defaultCollapsed) this.#form.collapse();
    this.#configure(settings);
    return this.#loadMethods();
  }

  async #loadMethods(): Promise<Requests['refresh']['result']> {
    const { key, clientSecret } = this.#credentials;
    const answer = await callGateway<ElementsSession>(key, 'GET', '/v1/elements/sessions', {
      client_secret: clientSecret,
    });
    if (answer.error) return answer;
    const { status, methods } = answer.data;
    if (status === 'succeeded' || status === 'canceled') {
      const message = `This PaymentIntent is in a terminal state (${status}), and cannot be paid.`;
      return {
        error: {
          type: 'invalid_request_error',
          code: 'payment_intent_unexpected_state',
          message,
          status,
        },
      };
    }
    this.#form.offer(methods);
    this.#draw();
    return {};
  }

  #obey(command: Requests['command']['payload']): void {
    if (command === 'clear') this.#form.clear();
    if (command === 'collapse') this.#form.collapse();
    if (command === 'blur' && document.activeElement instanceof HTMLElement)
      document.activeElement.blur();
    if (command === 'focus')
      (
        this.#form.fields[0]?.control ?? this.root.querySelector<HTMLElement>('button, input')
      )?.focus();
    this.#draw();
  }

  #submit(): Requests['submit']['result'] {
    const result = this.#form.validate();
    this.#draw();
    if (!result.error) return { selectedPaymentMethod: result.type };
    result.field?.control?.focus();
    return { error: result.error };
  }

  async #tokenize(merchantData: MerchantData): Promise<Requests['tokenize']['result']> {
    const submitted = this.#submit();
    if (submitted.error) return submitted;
    const params = this.#form.params(submitted.selectedPaymentMethod, merchantData);
    const answer = await callGateway<BrowserPaymentMethod>(
      this.#credentials.key,
      'POST',
      '/v1/payment_methods',
      params,
    );
    if (!answer.error) return { paymentMethod: answer.data };
    this.#showRefusal(answer.error.param ?? '', answer.error.message);
    return answer;
  }

  #showRefusal(param: string, message: string): void {
    this.#form.showRefusal(param, message);
    this.#draw();
  }
}
