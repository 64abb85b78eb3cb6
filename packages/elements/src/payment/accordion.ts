// The accordion layout. It loads beside the elements session, for a page that asks for it.
import type { MethodTab } from '@tillframe/protocol/methods/definition';
import { html, nothing } from 'lit/html.js';
import { classes } from '../fields/field-view.ts';
import { addOwnSheet } from '../styling/rules.ts';
import { text } from '../text.ts';
import styles from './accordion.css?inline';
import { heading, panel } from './form-view.ts';
import type { PaymentForm } from './form.ts';

addOwnSheet(styles);

export function accordion(form: PaymentForm) {
  const { methods, selected, layout } = form;
  const hidden = layout.radios === false || layout.radios === 'never';
  const item = (
    method: MethodTab,
  ) => html`<div class=${classes('AccordionItem', { selected: method === selected })}>
    <label class="AccordionHeading">
      <input type="radio" name="paymentMethod" class=${classes('RadioIcon', { hidden })} value=${method.type}
        .checked=${method === selected} ?disabled=${form.options.readOnly}
        @input=${() => form.select(method.type)} />${heading(method, method === selected)}
    </label>
    ${method === selected ? html`<div class="Panel">${panel(form)}</div>` : nothing}
  </div>`;
  return html`<div role="group" aria-label=${text('payment_methods')} class=${layout.spacedAccordionItems ? '' : 'Joined'}>
    ${methods.map(item)}
  </div>`;
}
