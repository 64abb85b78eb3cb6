import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';
import { html } from 'lit/html.js';
import type { CardOptions } from '../card-element/options.ts';
import type { Field } from '../fields/field.ts';

/** The browser's own list, which can reach past the frame. */
export function selectView(field: Field, { disabled }: CardOptions) {
  const { label, options = [] } = field.definition.look();
  return html`<span class="Slot"><select ${ref(field.attach)} name=${field.definition.name} aria-label=${label}
    class="InputElement ${field.value ? 'is-complete' : 'is-empty'}" ?disabled=${disabled}>
    ${options.map(({ value, label: name }) => html`<option value=${value} .selected=${live(value === field.value)}>${name}</option>`)}
  </select></span>`;
}
