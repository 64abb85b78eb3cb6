// One page serves both ways in: inside the script's dialog, and on its own after a redirect.
import {
  actionRequests,
  type ActionProtocol,
  type Shown,
  type Viewport,
} from '@tillframe/protocol/frames/action';
import type { TextKey } from '@tillframe/protocol/text/english';
import type { AuthenticationStep } from '@tillframe/protocol/three-d-secure';
import { embedderOrigin, Host } from '../host.ts';
import { text, useLocale } from '../text.ts';
import { runAuthentication } from './flow.ts';
import { cancel } from './steps.ts';

interface Presenter {
  show: () => Promise<Viewport>;
  finish: (step: AuthenticationStep) => void;
  cancel: () => void;
  fail: () => void;
}

/** A frame that goes before it has acknowledged a key or a click leaves a test driver waiting. */
const INPUT_SETTLE_MS = 100;

function find(selector: string): HTMLElement {
  const element = document.querySelector<HTMLElement>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

async function translate(locale: string, overrides?: Record<string, string>): Promise<void> {
  await useLocale(locale, overrides);
  document.title = find('h1').textContent = text('authenticate');
  find('button').textContent = text('cancel');
  find('[role=status]').textContent = text('contacting_bank');
}

function inDialog(origin: string): Presenter {
  const host = new Host<ActionProtocol>(actionRequests);
  const shown = new Promise<Shown>((resolve) => host.on('shown', resolve));
  host.connect(origin);
  return {
    async show() {
      host.emit('show', null);
      const { locale, text: overrides, ...viewport } = await shown;
      await translate(locale, overrides);
      find('main').focus();
      return viewport;
    },
    finish: () => host.emit('end', 'done'),
    cancel: () => void setTimeout(() => host.emit('end', 'canceled'), INPUT_SETTLE_MS),
    fail: () => host.emit('end', 'failed'),
  };
}

function onItsOwn(): Presenter {
  document.documentElement.classList.add('on-its-own');
  const translated = translate(navigator.language);
  const say = (key: TextKey) =>
    void translated.then(() => (find('[role=status]').textContent = text(key)));
  const fail = () => say('api_connection_error');
  function finish(step: AuthenticationStep): void {
    if (step.step !== 'done') return;
    if (step.returnUrl) location.replace(step.returnUrl);
    else say('can_close');
  }
  return {
    show: async () => ({ width: innerWidth, height: innerHeight }),
    finish,
    cancel: () => void cancel().then(finish, fail),
    fail,
  };
}

const origin = embedderOrigin();
const presenter = origin ? inDialog(origin) : onItsOwn();

find('button').addEventListener('click', presenter.cancel);
// On release, so that no half of the key press is sent to a frame that has gone.
addEventListener('keyup', ({ key }) => key === 'Escape' && origin && presenter.cancel());
runAuthentication(find('.stage'), presenter.show).then(presenter.finish, presenter.fail);
