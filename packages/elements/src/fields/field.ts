import { Maskito, type MaskitoOptions } from '@maskito/core';
import type { TemplateResult } from 'lit/html.js';

export interface Problem {
  code: string;
  message: string;
  /** No further typing can mend it, so it is shown without waiting for the shopper to leave. */
  isFinal?: boolean;
}

export interface FieldLook {
  label: string;
  autocomplete: string;
  placeholder?: string;
  isNumeric?: boolean;
  maxLength?: number;
  /** Shares its row with the next field, if that is narrow too. */
  isNarrow?: boolean;
  /** Makes it a `<select>`. */
  options?: { value: string; label: string }[];
  icon?: TemplateResult;
}

interface FieldDefinition {
  name: string;
  /** The names by which the gateway's errors refer to it. */
  params?: string[];
  mask?: MaskitoOptions;
  look: () => FieldLook;
  check?: (value: string) => Problem | undefined;
}

type Control = HTMLInputElement | HTMLSelectElement;

/** One input's value, and when to show what is wrong with it. It outlives the input itself. */
export class Field {
  value = '';
  /** What the shopper has entered wins over a default. */
  isEdited = false;
  /** A refusal by the gateway or the bank. It is shown, but does not stop another try. */
  refusal: string | undefined;
  control: Control | undefined;
  #isLeft = false;
  #masking: Maskito | undefined;

  constructor(readonly definition: FieldDefinition) {}

  readonly attach = (element: Element | undefined): void => {
    this.#masking?.destroy();
    this.control =
      element instanceof HTMLInputElement || element instanceof HTMLSelectElement
        ? element
        : undefined;
    if (!(element instanceof HTMLInputElement)) return;
    element.value = this.value;
    const { mask } = this.definition;
    this.#masking = mask && new Maskito(element, mask);
  };

  get problem(): Problem | undefined {
    return this.definition.check?.(this.value);
  }

  get shownMessage(): string | undefined {
    const { problem } = this;
    return problem && (problem.isFinal || this.#isLeft) ? problem.message : this.refusal;
  }

  /** Takes what the control holds, once the mask has had its turn. */
  read(): void {
    if (!this.control || this.control.value === this.value) return;
    this.value = this.control.value;
    this.isEdited = true;
    this.#isLeft = false;
    this.refusal = undefined;
  }

  /** Passing through an empty field is no mistake yet. */
  leave(): void {
    if (this.value) this.#isLeft = true;
  }

  insist(): void {
    this.#isLeft = true;
    this.refusal = undefined;
  }

  reset(value = ''): void {
    this.value = value;
    this.isEdited = this.#isLeft = false;
    this.refusal = undefined;
    if (this.control) this.control.value = value;
  }
}
