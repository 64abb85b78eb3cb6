// A dialog with a form, which stays open until what it asks for is done.
import { html, render } from 'lit';
import { messageOf } from './gateway.ts';
import { refreshAll } from './live.ts';
import { announce } from './notices.ts';

interface Question {
  title: string;
  content: unknown;
  /** The text of the button that does it. */
  verb: string;
  /** Resolves to what to announce. `key` is the same for as long as the form's values are. */
  run: (values: FormData, key: string) => Promise<string>;
}

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

export function ask({ title, content, verb, run }: Question): void {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  let key = newKey();
  let isBusy = false;

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (isBusy || !(event.target instanceof HTMLFormElement)) return;
    isBusy = true;
    draw('');
    try {
      const done = await run(new FormData(event.target), key);
      await refreshAll();
      dialog.close();
      announce(done);
    } catch (error) {
      isBusy = false;
      draw(messageOf(error));
    }
  }

  function draw(failure: string): void {
    const view = html`<form @submit=${submit} @input=${() => (key = newKey())}>
      <h2>${title}</h2>
      ${content}
      <p class="failure" role="alert">${failure}</p>
      <div class="buttons">
        <button type="button" @click=${() => dialog.close()}>Back</button>
        <button class="primary" aria-disabled=${isBusy}>${verb}</button>
      </div>
    </form>`;
    render(view, dialog);
  }

  dialog.ariaLabel = title;
  dialog.onclose = () => dialog.remove();
  draw('');
  dialog.showModal();
}
