// Chromium over its DevTools pipe. Playwright would pause each new frame to set up its own scripts
// there, and that time would count on both sides of a ratio.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBrowser } from '../../../scripts/find-browser.js';

const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--disable-gpu',
  '--remote-debugging-pipe',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  '--site-per-process',
  '--lang=en-US',
  '--window-size=1280,900',
];

export function launchChromium() {
  const program = findBrowser();
  if (!program) throw new Error('No Chromium was found. Run node scripts/get-browser.js.');
  const profile = mkdtempSync(join(tmpdir(), 'tillframe-bench-'));
  const child = spawn(program, [...FLAGS, `--user-data-dir=${profile}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const [commands, messages] = child.stdio.slice(3);
  const events = new EventEmitter();
  let lastId = 0;
  let unread = '';

  messages.setEncoding('utf8').on('data', (chunk) => {
    const texts = (unread + chunk).split('\0');
    unread = texts.pop();
    for (const message of texts.map((text) => JSON.parse(text)))
      events.emit(message.method ?? `reply ${message.id}`, message.params ?? message);
  });

  async function send(method, params = {}, sessionId) {
    const id = ++lastId;
    commands.write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const [{ result, error }] = await once(events, `reply ${id}`, {
      signal: AbortSignal.timeout(30_000),
    });
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  async function close() {
    // Chromium quits when its pipe closes.
    commands.end();
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 3 });
  }

  return { send, events, close };
}
