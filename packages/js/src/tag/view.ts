// The tag's shadow tree, in each of its states.
import { isDarkPage } from '@tillframe/protocol/page-scheme';
import type { Stage } from '@tillframe/protocol/pages';
import type { Wording } from '@tillframe/protocol/text/wording';
import { watchTheme } from '../elements/page-styles.ts';
import { createSkeleton } from '../elements/skeleton.ts';
import { part } from './dom.ts';
import { orderView } from './order-view.ts';
import { resultNodes, type Result } from './result-view.ts';
import type { Sale } from './sale.ts';

export type State = Exclude<Stage, 'open'> | 'loading' | 'ready' | 'busy' | 'error';

interface Actions {
  pay: () => void;
  setQuantity: (lineId: string, quantity: number) => void;
}

function labelFor({ money, submitType }: Sale, wording: Wording): string {
  if (!money) return wording.text('save');
  if (money.amount === 0) return wording.text('place_order');
  const verb = !submitType || submitType === 'auto' ? 'pay' : submitType;
  return wording.text(verb, { amount: wording.money(money.amount, money.currency) });
}

export class View {
  readonly #button = part('button', 'button');
  readonly #error = Object.assign(part('p', 'error'), { role: 'alert' });
  readonly #form = Object.assign(part('form', 'form', this.#button, this.#error), {
    noValidate: true,
  });
  readonly #result = Object.assign(part('div', 'result'), { role: 'status', tabIndex: -1 });
  readonly #placeholder = part('div', 'placeholder', createSkeleton([1, 2, 2]));
  readonly #container = part('div', 'container', this.#placeholder, this.#form, this.#result);
  #order: ReturnType<typeof orderView> | undefined;
  #label = '';
  #state: State = 'loading';

  constructor(
    private readonly host: HTMLElement,
    private readonly root: ShadowRoot,
    private wording: Wording,
    private readonly actions: Actions,
    signal: AbortSignal,
  ) {
    this.#form.hidden = true;
    this.#form.onsubmit = (event) => {
      event.preventDefault();
      actions.pay();
    };
    root.replaceChildren(this.#container);
    this.state = 'loading';
    this.#matchPage();
    watchTheme(() => this.#matchPage(), signal);
  }

  #matchPage(): void {
    const { classList } = this.#container;
    classList.toggle('dark', isDarkPage(getComputedStyle(this.host)));
    classList.toggle(
      'light-accent',
      isDarkPage({ color: getComputedStyle(this.#button).backgroundColor }),
    );
  }

  speak(wording: Wording): void {
    this.wording = wording;
    Object.assign(this.#container, { lang: wording.language, dir: wording.direction });
  }

  get state(): State {
    return this.#state;
  }

  /** The button is not `disabled`, which would drop the focus. */
  set state(state: State) {
    this.#state = state;
    this.host.setAttribute('state', state);
    this.#button.ariaDisabled = String(state !== 'ready');
    this.#button.textContent = state === 'busy' ? this.wording.text('busy') : this.#label;
    if (this.#order) this.#order.node.inert = state === 'busy';
  }

  showSale(sale: Sale): void {
    this.#label = labelFor(sale, this.wording);
    this.state = this.#state;
    if (!sale.bill) return;
    if (!this.#order) {
      this.#order = orderView(sale.bill, this.wording, this.actions.setQuantity);
      this.#container.prepend(this.#order.node);
    }
    this.#order.show(sale.bill, sale.stage === 'open');
  }

  showForm(fields?: HTMLElement): void {
    if (fields) this.#form.prepend(fields);
    this.#placeholder.remove();
    this.#result.replaceChildren();
    this.#form.hidden = false;
  }

  showError(message = ''): void {
    this.#error.textContent = message;
  }

  showResult(state: State, result: Result): void {
    const nodes = resultNodes(result);
    // Polling draws it again and again, and a screen reader should hear it once.
    if (
      state === this.#state &&
      nodes.map((node) => node.textContent).join('') === this.#result.textContent
    )
      return;
    const wasInUse = this.#state === 'busy' || this.root.activeElement !== null;
    this.state = state;
    this.#placeholder.remove();
    this.#form.hidden = true;
    this.#result.replaceChildren(...nodes);
    if (wasInUse) this.#result.focus();
  }

  remove(): void {
    this.#container.remove();
  }
}
