// The package as a user gets it, outside this checkout. The checks tagged @registry install from the
// npm registry, so they are left to `npm run check:install`.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createShop } from '../demo/dist/shop.js';
import { expect, test as base } from './support/fixtures.ts';
import { CARDS } from './support/form.ts';
import { startSite } from './support/sites.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const browserProgram = (name) => `
import type { Stripe } from '@stripe/stripe-js';
import { loadTillframe } from '${name}';
import { loadStripe } from '${name}/stripe-js';
const tillframe = await loadTillframe('pk_test_any', { url: 'http://127.0.0.1:7420' });
const either: (Stripe | null)[] = [tillframe, await loadStripe('pk_test_any')];
// @ts-expect-error It is typed, and not \`any\`.
tillframe?.noSuchMethod();
const elements = tillframe?.elements({ clientSecret: 'pi_1_secret_2' });
elements?.create('payment').on('change', ({ complete }) => complete.valueOf());
// @ts-expect-error The gateway's address is required.
await loadTillframe('pk_test_any', {});
`;

const SERVER_PROGRAM = `
import { startGateway } from 'tillframe/server';
const port: number = (await startGateway({ port: 0 })).port;
`;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const manifestOf = (directory) => JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));

/** Packs a copy without its build step, which would rewrite `dist/` under the other tests. */
function pack(project, workspace = '.') {
  const copy = join(project, 'checkout');
  cpSync(ROOT, copy, {
    recursive: true,
    filter: (path) => !/(node_modules|\.git|test-results)$/.test(path),
  });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifestOf(ROOT), scripts: {} }));
  const [{ filename }] = JSON.parse(
    run(join(copy, workspace), 'npm', 'pack', '--json', '--pack-destination', project),
  );
  rmSync(copy, { recursive: true });
  return join(project, filename);
}

function link(target, path) {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

/** Does what npm would, with only the dependencies that the package declares. */
function installOffline(project, tarball, name) {
  const home = join(project, 'node_modules', name);
  mkdirSync(home, { recursive: true });
  run(home, 'tar', '-xf', tarball, '--strip-components=1');
  const { dependencies, bin = {} } = manifestOf(home);
  for (const dependency of Object.keys(dependencies)) {
    link(join(ROOT, 'node_modules', dependency), join(project, 'node_modules', dependency));
  }
  for (const [command, file] of Object.entries(bin)) {
    run(home, 'chmod', '+x', file);
    link(join(home, file), join(project, 'node_modules/.bin', command));
  }
  return Object.keys(dependencies);
}

function typeErrorsIn(project, source) {
  writeFileSync(join(project, 'program.ts'), source);
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
  try {
    return run(project, join(ROOT, 'node_modules/.bin/tsc'), ...flags, 'program.ts');
  } catch (error) {
    return error.stdout || error.message;
  }
}

async function gatewayUrlOf(command) {
  for await (const line of createInterface(command.stdout)) {
    const url = /gateway: (\S+)/.exec(line)?.[1];
    if (url) return url;
  }
  throw new Error('tillframe dev ended without printing its address.');
}

const test = base.extend({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async project({}, use) {
    const project = mkdtempSync(join(tmpdir(), 'tillframe-user-'));
    writeFileSync(join(project, 'package.json'), '{"type": "module"}');
    await use(project);
    rmSync(project, { recursive: true });
  },
});

const INSTALLS = {
  'unpacked from npm pack': (project) => installOffline(project, pack(project), 'tillframe'),
  'installed from npm pack @registry': (project) => run(project, 'npm', 'install', pack(project)),
  'installed from a git URL @registry': (project) =>
    run(project, 'npm', 'install', `git+${pathToFileURL(ROOT).href}`),
};

for (const [how, install] of Object.entries(INSTALLS)) {
  test(`it takes a payment and type-checks, ${how}`, async ({ project, page, form, challenge }) => {
    test.slow();
    install(project);
    expect(typeErrorsIn(project, browserProgram('tillframe') + SERVER_PROGRAM)).toBe('');

    const dev = spawn('npx', ['--no-install', 'tillframe', 'dev', '--port', '0'], {
      cwd: project,
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const gatewayUrl = await gatewayUrlOf(dev);
      dev.stdout.resume();
      const shop = await startSite(
        createShop({ gatewayUrl, secretKey: 'sk_test_mine', publishableKey: 'pk_test_mine' }).fetch,
      );
      await page.goto(shop.url);
      await form.fillCard(CARDS.challenge);
      await page.locator('#submit').click();
      await challenge.complete.click();
      await expect(page.locator('#status')).toHaveText('Payment succeeded');
      shop.close();
    } finally {
      process.kill(-Number(dev.pid), 'SIGKILL');
      await once(dev, 'close');
    }
  });
}

test('the loader packs alone, with no server dependency', ({ project }) => {
  expect(installOffline(project, pack(project, 'packages/js'), '@tillframe/js')).toEqual([
    '@stripe/stripe-js',
  ]);
  expect(typeErrorsIn(project, browserProgram('@tillframe/js'))).toBe('');
});
