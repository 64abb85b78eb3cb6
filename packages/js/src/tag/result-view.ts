// What takes the form's place once there is nothing left to enter.
import type { Wording } from '@tillframe/protocol/text/wording';
import { isolated, part } from './dom.ts';
import type { Sale } from './sale.ts';

export interface Result {
  tone: 'good' | 'bad' | 'plain' | 'waiting' | 'working';
  title: string;
  text?: string;
  action?: HTMLElement;
}

function thanksFor({ money }: Sale, wording: Wording): string {
  if (!money) return wording.text('saved_text');
  if (money.amount === 0) return wording.text('ordered_text');
  return wording.text('paid_text', { amount: wording.money(money.amount, money.currency) });
}

export function resultOf(sale: Sale, wording: Wording): Result {
  const { text } = wording;
  const { stage, instructionsUrl: href, error, message } = sale;
  if (stage === 'complete')
    return { tone: 'good', title: text('thanks'), text: message ?? thanksFor(sale, wording) };
  if (stage === 'processing')
    return { tone: 'working', title: text('processing_title'), text: text('processing_text') };
  if (stage === 'closed')
    return { tone: 'plain', title: text('closed_title'), text: message ?? text('closed_text') };
  if (stage !== 'pending')
    return { tone: 'bad', title: text('failed_title'), text: error && wording.explain(error) };
  if (!href) return { tone: 'waiting', title: text('pending_title'), text: text('pending_text') };
  const action = Object.assign(part('a', 'button', text('show_instructions')), {
    href,
    target: '_blank',
    rel: 'noopener',
  });
  return { tone: 'waiting', title: text('step_left'), action };
}

export function resultNodes({ tone, title, text, action }: Result): Node[] {
  return [
    part('span', `mark mark-${tone}`),
    part('p', 'result-title', title),
    ...(text ? [part('p', 'result-text', isolated(text))] : []),
    ...(action ? [action] : []),
  ];
}
