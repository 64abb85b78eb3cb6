// The marks are symbols in sprites that load once the form is usable. Each has a box of a fixed size, with a
// plain drawing that it covers on arrival. So nothing moves, and no request depends on what was typed.
import { html, render, type TemplateResult } from 'lit/html.js';

const added = new Set<TemplateResult>();

/** The plain drawings stay, should the sprite fail to load. */
export async function addSprite(loading: Promise<{ default: TemplateResult }>): Promise<void> {
  const sprite = (await loading.catch(() => undefined))?.default;
  if (!sprite || added.has(sprite)) return;
  added.add(sprite);
  render(sprite, document.body.appendChild(document.createElement('div')));
}

export function loadCardMarks(): void {
  void addSprite(import('brand-marks:cards'));
}

/** The mark of a card brand or of a type of method, over `glyph`: a path to stroke on a 24 by 24 grid. */
export function mark(name: string, glyph = '') {
  return html`<svg class="Mark" viewBox="0 0 30 20" aria-hidden="true"><path d=${glyph} /><use href="#mark-${name}" /></svg>`;
}
