import type { MethodForm } from '@tillframe/protocol/methods/definition';
import { html, nothing } from 'lit/html.js';
import { fieldView } from '../fields/field-view.ts';
import type { PaymentForm } from './form.ts';

type Select = (type: string) => void;

const REDIRECT_NOTE = html`<p class="Note">
  <svg viewBox="0 0 24 24" aria-hidden="true">
    <path d="M10 5H7a2 2 0 0 0-2 2v10a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2v-3M14 4h6v6M20 4l-8 8" />
  </svg>
  You will be taken to a secure page to approve the payment, and then brought back.
</p>`;

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function heading({ icon, label }: MethodForm) {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${icon} /></svg>${label}`;
}

function panel(form: PaymentForm) {
  return html`<div class="Fields">${form.fields.map((field) => fieldView(field, form.isReadOnly))}</div>
    ${form.selected?.redirects ? REDIRECT_NOTE : nothing}`;
}

function moveAmongTabs(event: KeyboardEvent): void {
  const step = ARROW_STEPS[event.key];
  if (!step) return;
  const tabs = [...document.querySelectorAll<HTMLElement>('.Tab')];
  const next = tabs.at((tabs.findIndex((tab) => tab === event.target) + step) % tabs.length);
  next?.focus();
  next?.click();
}

function tabs(form: PaymentForm, select: Select) {
  const { methods, selected } = form;
  const tab = (method: MethodForm) => html`<button type="button" role="tab" id="${method.type}-tab"
    class=${method === selected ? 'Tab Tab--selected' : 'Tab'} value=${method.type}
    aria-selected=${method === selected} tabindex=${method === (selected ?? methods[0]) ? 0 : -1}
    ?disabled=${form.isReadOnly} @click=${() => select(method.type)}>${heading(method)}</button>`;
  return html`<div class="Tabs" role="tablist" aria-label="Payment methods" @keydown=${moveAmongTabs}>
      ${methods.map(tab)}
    </div>
    ${selected ? html`<div role="tabpanel" class="Panel" aria-labelledby="${selected.type}-tab">${panel(form)}</div>` : nothing}`;
}

function accordion(form: PaymentForm, select: Select) {
  const { methods, selected } = form;
  const item = (method: MethodForm) => html`<div
    class=${method === selected ? 'AccordionItem AccordionItem--selected' : 'AccordionItem'}>
    <label class="AccordionHeading">
      <input type="radio" name="paymentMethod" value=${method.type} .checked=${method === selected}
        ?disabled=${form.isReadOnly} @input=${() => select(method.type)} />${heading(method)}
    </label>
    ${method === selected ? html`<div class="Panel">${panel(form)}</div>` : nothing}
  </div>`;
  return html`<div class="Accordion">${methods.map(item)}</div>`;
}

export function formView(form: PaymentForm, select: Select) {
  if (form.methods.length < 2) return panel(form);
  return form.isAccordion ? accordion(form, select) : tabs(form, select);
}
