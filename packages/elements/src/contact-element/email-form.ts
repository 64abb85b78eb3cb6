import type { ElementSettings } from '@tillframe/protocol/frames/element';
import * as v from 'valibot';
import type { ElementModel } from '../element/model.ts';
import { readOptions } from '../element/options.ts';
import { fieldsView } from '../fields/field-view.ts';
import { Field, type Problem } from '../fields/field.ts';
import { applyAppearance } from '../styling/appearance.ts';
import { text } from '../text.ts';

const emailOptions = v.object({
  defaultValues: v.optional(v.object({ email: v.nullish(v.string()) })),
});

/** An input method may have given full-width letters. */
function tidy(value: string): string {
  return value.normalize('NFKC').trim();
}

function checkEmail(value: string): Problem | undefined {
  const email = tidy(value);
  if (/^[^\s@]+@([^\s@.,]+\.)+[^\s@.,]{2,}$/.test(email)) return undefined;
  return { code: /\s|@.*[@,]|^@|\.\./.test(email) ? 'email_invalid' : 'incomplete_email' };
}

/** `linkAuthentication` and `contactDetails`: an e-mail address, and no Link. */
export class EmailForm implements ElementModel {
  readonly fields = [
    new Field({
      name: 'email',
      check: checkEmail,
      look: () => ({
        label: text('email'),
        autocomplete: 'email',
        inputMode: 'email',
        maxLength: 254,
      }),
    }),
  ] satisfies [Field];

  async configure(settings: ElementSettings) {
    this.fields[0].suggest(readOptions(emailOptions, settings.options).defaultValues?.email);
    applyAppearance(settings);
    return {};
  }

  view() {
    return fieldsView(this.fields);
  }

  get change() {
    const [{ value, problem }] = this.fields;
    return { empty: !value, complete: !problem, value: { email: tidy(value) } };
  }

  clear(): void {
    this.fields[0].reset();
  }

  submit() {
    return { billing: this.change.value };
  }
}
