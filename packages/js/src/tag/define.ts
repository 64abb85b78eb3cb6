// All of the tag that is in the script. The rest loads only on a page that has one.
import { FORM_UNAVAILABLE } from '../errors.ts';
import type * as TagModule from './main.ts';

export const TAG_NAME = 'tillframe-payment';

export function defineTag(scriptUrl: string | undefined): void {
  if (customElements.get(TAG_NAME)) return;
  customElements.define(
    TAG_NAME,
    class extends HTMLElement {
      static formAssociated = true;

      connectedCallback(): void {
        import(/* @vite-ignore */ new URL('/v3/tag.js', scriptUrl).href).then(
          (module: typeof TagModule) => module.connect(this),
          () => (this.textContent = FORM_UNAVAILABLE),
        );
      }

      disconnectedCallback(): void {
        this.connectedCallback();
      }
    },
  );
}
