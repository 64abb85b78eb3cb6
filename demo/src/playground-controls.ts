import { html } from 'hono/html';

const CHOICES = {
  theme: ['auto', 'stripe', 'night', 'flat'],
  labels: ['above', 'floating'],
  layout: ['tabs', 'accordion'],
  locale: [
    'auto',
    'en',
    'de',
    'fr',
    'es',
    'it',
    'nl',
    'pt',
    'pl',
    'sv',
    'ja',
    'ko',
    'zh',
    'ar',
    'he',
  ],
  accent: ['default', 'teal', 'plum'],
  corners: ['default', '0px', '20px'],
};

export const PLAYGROUND_CONTROLS = html`<aside class="hints">
  <h2>Appearance</h2>
  <form id="controls" autocomplete="off">
    ${Object.entries(CHOICES).map(
      ([name, values]) =>
        html`<label>${name}<select name="${name}">${values.map((value) => html`<option>${value}</option>`)}</select></label>`,
    )}
  </form>
  <pre id="snippet"></pre>
</aside>`;
