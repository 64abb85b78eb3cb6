// How the table of mishaps reads and presses a page that has the tag.
import { pay } from '../support/selling.ts';

/** Runs in the page. A page of thanks, or a paid invoice, has no tag. */
function readTag() {
  const tag = document.querySelector('tillframe-payment');
  const isEnding = /\/thanks|\bPaid\b/.test(document.body.innerText);
  if (!tag?.shadowRoot) {
    if (document.querySelector('.notice button')) return { shows: 'retry' };
    return { shows: isEnding ? 'paid' : 'busy' };
  }
  const { shadowRoot: root } = tag;
  const badge = document.querySelector('article [role=status]')?.textContent;
  const shows = {
    ready: 'form',
    processing: 'waiting',
    pending: /One step is left|under way/.test(root.textContent) ? 'voucher' : 'waiting',
    complete: badge === 'Unpaid' ? 'busy' : 'paid',
    error: 'retry',
  }[tag.getAttribute('state')];
  if (shows !== 'form') return { shows: shows ?? 'busy' };
  return { shows, hasMessage: root.querySelector('[role=alert]').textContent !== '' };
}

export const TAG_SURFACE = { press: pay, read: (page) => page.evaluate(readTag), successEvents: 1 };
