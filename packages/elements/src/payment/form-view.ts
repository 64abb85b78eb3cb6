import type { MethodTab } from '@tillframe/protocol/methods/definition';
import { html, nothing } from 'lit/html.js';
import { classes, fieldsView } from '../fields/field-view.ts';
import { text, textOr } from '../text.ts';
import type { PaymentForm } from './form.ts';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function heading({ type, icon: path, label }: MethodTab, selected: boolean) {
  return html`<svg class=${classes('TabIcon', { selected })} viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg><span class=${classes('TabLabel', { selected })}>${textOr(type, label)}</span>`;
}

function cardNotes({ options, choice, savedCards }: PaymentForm, business: string) {
  const terms = options.terms?.['card'];
  const showsTerms =
    terms === 'always' || (terms !== 'never' && (choice.willBeSaved || savedCards?.wantsSaving));
  return html`${savedCards?.checkboxView(options.readOnly)}
    ${showsTerms ? html`<p class="TermsText">${text('card_terms', { business })}</p>` : nothing}`;
}

export function panel(form: PaymentForm) {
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
  return html`<div class=${classes('Tabs', { many: methods.length > 3 })} role="tablist" aria-label=${text('payment_methods')} @keydown=${moveAmongTabs}>${methods.map(tab)}</div>`;
}

/** One row stands above the fields however many methods there are, so the skeleton can leave room for it. */
function tabbed(form: PaymentForm) {
  const { methods, selected } = form;
  const hasTabs = methods.length > 1;
  const title = selected && html`<p class="MethodTitle">${heading(selected, false)}</p>`;
  const body = html`<div role=${hasTabs ? 'tabpanel' : nothing} aria-labelledby=${hasTabs ? `${selected?.type}-tab` : nothing}>${panel(form)}</div>`;
  return html`${hasTabs ? tabs(form) : title}${hasTabs && !selected ? nothing : body}`;
}

export function formView(form: PaymentForm) {
  const { accordion, layout, methods } = form;
  const view =
    layout.type !== 'accordion' || !accordion ? tabbed : methods.length > 1 ? accordion : panel;
  // It tells a test which method's form is shown.
  const shown = form.lacksForm ? undefined : form.selected?.type;
  return html`${view(form)}<i hidden data-method=${shown ?? nothing}></i>`;
}
