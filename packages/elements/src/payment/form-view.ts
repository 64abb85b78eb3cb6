import type { MethodTab } from '@tillframe/protocol/methods/definition';
import { html, nothing } from 'lit/html.js';
import { classes, fieldsView } from '../fields/field-view.ts';
import { text, textOr } from '../text.ts';
import type { PaymentForm } from './form.ts';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function heading({ type, icon: path, label }: MethodTab, selected: boolean) {
  return html`<svg class=${classes('TabIcon', { selected })} viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg><span class=${classes('TabLabel', { selected })}>${textOr(type, label)}</span>`;
}

function cardNotes({ options, choice, savedCards }: PaymentForm, business: string) {
  const terms = options.terms?.['card'];
  const showsTerms =
    terms === 'always' || (terms !== 'never' && (choice.willBeSaved || savedCards?.wantsSaving));
  return html`${savedCards?.checkboxView(options.readOnly)}
    ${showsTerms ? html`<p class="TermsText">${text('card_terms', { business })}</p>` : nothing}`;
}

function panel(form: PaymentForm) {
  const { selected, options, others, loadError } = form;
  if (selected?.type === 'saved') return html`${form.savedCards?.view(options.readOnly)}`;
  if (form.lacksForm)
    return loadError
      ? html`<p class="Error" role="alert">${loadError.message}</p>`
      : html`<div class="Loading"></div>`;
  const business = options.business?.name ?? form.session?.businessName ?? '';
  return html`${fieldsView(form.fields, options.readOnly)}
    ${selected?.type === 'card' ? cardNotes(form, business) : others?.notesView(form.choice, business)}`;
}

function moveAmongTabs(event: KeyboardEvent): void {
  const step = (ARROW_STEPS[event.key] ?? 0) * (document.dir === 'rtl' ? -1 : 1);
  if (!step) return;
  const tabs = [...document.querySelectorAll<HTMLElement>('.Tab')];
  const next = tabs.at((tabs.findIndex((tab) => tab === event.target) + step) % tabs.length);
  next?.focus();
  next?.click();
}

function tabs(form: PaymentForm) {
  const { methods, selected } = form;
  const tab = (method: MethodTab) => html`<button type="button" role="tab" id="${method.type}-tab"
    class=${classes('Tab', { selected: method === selected })} value=${method.type}
    aria-selected=${method === selected} tabindex=${method === (selected ?? methods[0]) ? 0 : -1}
    ?disabled=${form.options.readOnly} @click=${() => form.select(method.type)}>${heading(method, method === selected)}</button>`;
  return html`<div class=${classes('Tabs', { many: methods.length > 3 })} role="tablist" aria-label=${text('payment_methods')} @keydown=${moveAmongTabs}>
      ${methods.map(tab)}
    </div>
    ${selected ? html`<div role="tabpanel" class="Panel" aria-labelledby="${selected.type}-tab">${panel(form)}</div>` : nothing}`;
}

function accordion(form: PaymentForm) {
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

export function formView(form: PaymentForm) {
  const layout = form.layout.type === 'accordion' ? accordion : tabs;
  // It tells a test which method's form is shown.
  const shown = form.lacksForm ? undefined : form.selected?.type;
  return html`${(form.methods.length < 2 ? panel : layout)(form)}<i hidden data-method=${shown ?? nothing}></i>`;
}
