// One page serves both ways in: inside the script's dialog, and on its own after a redirect.
import {
  actionRequests,
  type ActionProtocol,
  type Viewport,
} from '@tillframe/protocol/frames/action';
import type { AuthenticationStep } from '@tillframe/protocol/three-d-secure';
import { embedderOrigin, Host } from '../host.ts';
import { runAuthentication } from './flow.ts';
import { cancel } from './steps.ts';

interface Presenter {
  show: () => Promise<Viewport>;
  finish: (step: AuthenticationStep) => void;
  cancel: () => void;
  fail: () => void;
}

function find(selector: string): HTMLElement {
  const element = document.querySelector<HTMLElement>(selector);
  if (!element) throw new Error(`The page has no ${selector}.`);
  return element;
}

function inDialog(origin: string): Presenter {
  const host = new Host<ActionProtocol>(actionRequests);
  const shown = new Promise<Viewport>((resolve) => host.on('shown', resolve));
  host.connect(origin);
  return {
    async show() {
      host.emit('show', null);
      const viewport = await shown;
      find('main').focus();
      return viewport;
    },
    finish: () => host.emit('end', 'done'),
    cancel: () => host.emit('end', 'canceled'),
    fail: () => host.emit('end', 'failed'),
  };
}

function onItsOwn(): Presenter {
  document.documentElement.classList.add('on-its-own');
  const say = (text: string) => (find('[role=status]').textContent = text);
  const fail = () => say('We could not reach the payment service. Reload this page to try again.');
  function finish(step: AuthenticationStep): void {
    if (step.step !== 'done') return;
    if (step.returnUrl) location.replace(step.returnUrl);
    else say('You can close this page.');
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
addEventListener('keydown', ({ key }) => key === 'Escape' && origin && presenter.cancel());
runAuthentication(find('.stage'), presenter.show).then(presenter.finish, presenter.fail);
