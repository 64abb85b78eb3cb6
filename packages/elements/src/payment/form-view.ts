import type { MethodForm } from '@tillframe/protocol/methods/definition';
import { html, nothing } from 'lit/html.js';
import { classes, fieldsView } from '../fields/field-view.ts';
import { text, textOr } from '../text.ts';
import type { PaymentForm } from './form.ts';

const REDIRECT_ICON =
  'M10 5H7a2 2 0 0 0-2 2v10a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2v-3M14 4h6v6M20 4l-8 8';

const ARROW_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function icon(path: string, className = '') {
  return html`<svg class=${className} viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

function heading({ type, icon: path, label }: MethodForm, selected: boolean) {
  return html`${icon(path, classes('TabIcon', { selected }))}<span class=${classes('TabLabel', { selected })}>${textOr(type, label)}</span>`;
}

function cardNotes({ options, session, savedCards }: PaymentForm) {
  const terms = options.terms?.['card'];
  const showsTerms =
    terms === 'always' || (terms !== 'never' && (session?.savesCards || savedCards?.wantsSaving));
  const business = options.business?.name ?? session?.businessName ?? '';
  return html`${savedCards?.checkboxView(options.readOnly)}
    ${showsTerms ? html`<p class="TermsText">${text('card_terms', { business })}</p>` : nothing}`;
}

function panel(form: PaymentForm) {
  const { selected, options } = form;
  if (selected?.type === 'saved') return html`${form.savedCards?.view(options.readOnly)}`;
  return html`${fieldsView(form.fields, options.readOnly)} ${selected?.type === 'card' ? cardNotes(form) : nothing}
    ${selected?.redirects ? html`<p class="RedirectText">${icon(REDIRECT_ICON)}${text('redirect_note')}</p>` : nothing}`;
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
  const tab = (method: MethodForm) => html`<button type="button" role="tab" id="${method.type}-tab"
    class=${classes('Tab', { selected: method === selected })} value=${method.type}
    aria-selected=${method === selected} tabindex=${method === (selected ?? methods[0]) ? 0 : -1}
    ?disabled=${form.options.readOnly} @click=${() => form.select(method.type)}>${heading(method, method === selected)}</button>`;
  return html`<div class="Tabs" role="tablist" aria-label=${text('payment_methods')} @keydown=${moveAmongTabs}>
      ${methods.map(tab)}
    </div>
    ${selected ? html`<div role="tabpanel" class="Panel" aria-labelledby="${selected.type}-tab">${panel(form)}</div>` : nothing}`;
}

function accordion(form: PaymentForm) {
  const { methods, selected, layout } = form;
  const hidden = layout.radios === false || layout.radios === 'never';
  const item = (
    method: MethodForm,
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
  if (form.methods.length < 2) return panel(form);
  return form.layout.type === 'accordion' ? accordion(form) : tabs(form);
}
