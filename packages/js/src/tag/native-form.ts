// The page's own form around the tag.

type Saved = [name: string, value: string][];

/** In `sessionStorage`, from a press of the button until the outcome, since a bank's page comes between. */
const STORAGE_KEY = 'tillframe-form';

function isKept(
  control: Element,
): control is HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement {
  return control.matches(
    '[name]:is(input, select, textarea):not([type=password], [type=file], [type=submit], [type=button])',
  );
}

function fieldsOf(form: HTMLFormElement) {
  const names = new Set([...form.elements].filter(isKept).map(({ name }) => name));
  return [...new FormData(form)].filter(([name]) => names.has(name));
}

function restore(form: HTMLFormElement, saved: Saved): void {
  const left = [...saved];
  const has = (name: string, value: string) =>
    saved.some((entry) => entry[0] === name && entry[1] === value);
  for (const control of [...form.elements].filter(isKept)) {
    const { name } = control;
    if (control instanceof HTMLSelectElement) {
      for (const option of control.options) option.selected = has(name, option.value);
    } else if (control instanceof HTMLInputElement && /checkbox|radio/.test(control.type)) {
      control.checked = has(name, control.value);
    } else {
      const index = left.findIndex((entry) => entry[0] === name);
      if (index >= 0) control.value = left.splice(index, 1)[0]?.[1] ?? '';
    }
    for (const type of ['input', 'change'])
      control.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

/** Storage can be switched off. The payment works all the same. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export class NativeForm {
  #isPaid = false;

  /** Until the tag is paid, submitting the form calls `onSubmit` and sends nothing. */
  constructor(
    private readonly host: HTMLElement,
    private readonly internals: ElementInternals,
    onSubmit: () => void,
    signal: AbortSignal,
  ) {
    const intercept = (event: Event) => {
      const isOther =
        event instanceof SubmitEvent && event.submitter?.hasAttribute('formnovalidate');
      if (event.target !== internals.form || this.#isPaid || isOther) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      onSubmit();
    };
    internals.setFormValue(null);
    host.getRootNode().addEventListener('submit', intercept, { capture: true, signal });
  }

  /** A form that has an `action` is sent there once it is paid. */
  get isToBeSent(): boolean {
    return this.internals.form?.hasAttribute('action') ?? false;
  }

  hiddenFields(): Record<string, string> {
    const inputs = [...(this.internals.form?.elements ?? [])]
      .filter(isKept)
      .filter(({ type }) => type === 'hidden');
    return Object.fromEntries(inputs.map(({ name, value }) => [name, value]));
  }

  /** Shows what is wrong in the page's own fields. */
  reportValidity(): boolean {
    const { form } = this.internals;
    return !form || form.noValidate || form.reportValidity();
  }

  /** With no form too, since it shows afterwards that this tab left for that payment. */
  keepFields(token: string): void {
    const { form } = this.internals;
    const fields = form ? fieldsOf(form) : [];
    withStorage((storage) => storage.setItem(STORAGE_KEY, JSON.stringify({ token, fields })));
  }

  forgetFields(): void {
    withStorage((storage) => storage.removeItem(STORAGE_KEY));
  }

  /** Returns whether this tab left for that payment. */
  restoreFields(token: string): boolean {
    const { form } = this.internals;
    const kept: { token: string; fields: Saved } | undefined = withStorage((storage) =>
      JSON.parse(storage.getItem(STORAGE_KEY) ?? 'null'),
    );
    if (kept?.token !== token) return false;
    if (form) restore(form, kept.fields);
    return true;
  }

  /** With a `name`, the tag's value is the id. Without one, the id goes under the name of its kind. */
  markPaid(ids: Record<string, string>): void {
    const value = new FormData();
    for (const [kind, id] of Object.entries(ids))
      value.append(this.host.getAttribute('name') ?? kind, id);
    this.internals.setFormValue(value);
    this.#isPaid = true;
  }

  /** It was valid when the shopper paid, and must not be held back now. */
  send(): void {
    const { form } = this.internals;
    if (!form) return;
    const { noValidate } = form;
    form.noValidate = true;
    form.requestSubmit();
    form.noValidate = noValidate;
  }
}
