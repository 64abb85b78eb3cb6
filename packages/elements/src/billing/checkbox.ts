import { live } from 'lit/directives/live.js';
import { html } from 'lit/html.js';
import { classes } from '../fields/field-view.ts';
import { addOwnSheet } from '../styling/sheet.ts';
import styles from './checkbox.css?inline';

addOwnSheet(styles);

export class Checkbox {
  isChecked = false;

  constructor(
    private readonly name: string,
    private readonly onToggle?: () => void,
  ) {}

  #toggle(): void {
    this.isChecked = !this.isChecked;
    this.onToggle?.();
  }

  view(label: string, isReadOnly = false) {
    const modifiers = { checked: this.isChecked };
    return html`<label class=${classes('Checkbox', modifiers)}>
      <input type="checkbox" name=${this.name} class=${classes('CheckboxInput', modifiers)}
        .checked=${live(this.isChecked)} ?disabled=${isReadOnly} @input=${() => this.#toggle()} />
      <span class=${classes('CheckboxLabel', modifiers)}>${label}</span>
    </label>`;
  }
}
