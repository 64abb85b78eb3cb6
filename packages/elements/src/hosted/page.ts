// What the pages of Checkout and of invoices share. Each takes payment with the tag, as a merchant's page would.
import type { FrameError } from '@tillframe/protocol/frames/wire';
import { loadWording, type Wording } from '@tillframe/protocol/text/wording';
import { html, nothing, render } from 'lit/html.js';

/** The last part of the address: a session's id, a link's, or an invoice's token. */
export const TOKEN = location.pathname.split('/').findLast(Boolean) ?? '';

export function modeBadge(key: string) {
  return key.startsWith('pk_live_')
    ? nothing
    : html`<span class="badge test" lang="en">Test mode</span>`;
}

export async function speak(locale?: string | null): Promise<Wording> {
  const wording = await loadWording(locale ?? navigator.language);
  Object.assign(document.documentElement, { lang: wording.language, dir: wording.direction });
  return wording;
}

export async function showFailure(error: FrameError): Promise<void> {
  const { text, explain } = await speak();
  const isPassing = error.type !== 'invalid_request_error';
  const message = isPassing ? text('api_connection_error') : explain(error);
  document.title = message;
  render(
    html`<main class="notice"><h1><bdi>${message}</bdi></h1>
      ${isPassing ? html`<button @click=${() => location.reload()}>${text('try_again')}</button>` : nothing}
    </main>`,
    document.body,
  );
}
