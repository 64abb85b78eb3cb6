import { ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import type { Field } from './field.ts';

export function fieldView(field: Field, isReadOnly: boolean) {
  const { name } = field.definition;
  const look = field.definition.look();
  const message = field.shownMessage;
  const inputId = `Field-${name}Input`;
  const errorId = `Field-${name}Error`;
  const classes = message ? 'Input Input--invalid' : 'Input';

  const control = look.options
    ? html`<select ${ref(field.attach)} id=${inputId} name=${name} class=${classes}
        autocomplete=${look.autocomplete} ?disabled=${isReadOnly}>
        ${look.options.map(
          ({ value, label }) =>
            html`<option value=${value} .selected=${value === field.value}>${label}</option>`,
        )}
      </select>`
    : html`<input ${ref(field.attach)} id=${inputId} name=${name} class=${classes} type="text"
        autocomplete=${look.autocomplete} inputmode=${look.isNumeric ? 'numeric' : 'text'}
        placeholder=${look.placeholder ?? nothing} maxlength=${look.maxLength ?? nothing}
        spellcheck="false" autocorrect="off" ?readonly=${isReadOnly}
        aria-required=${field.definition.check ? 'true' : nothing}
        aria-invalid=${message ? 'true' : 'false'} aria-describedby=${errorId} />`;

  return html`<div class=${look.isNarrow ? 'Field Field--narrow' : 'Field'}>
    <label class="Label" for=${inputId}>${look.label}</label>
    <div class=${look.options ? 'Control Control--select' : 'Control'}>${control}${look.icon}</div>
    <p class="Error" id=${errorId} role=${message ? 'alert' : nothing}>${message}</p>
  </div>`;
}
