import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';

const ROOT = new URL('..', import.meta.url);

test('the README’s integration takes a payment', async ({ page, gateway, form }) => {
  const [, snippet] = /```js\n([^]*?)```/.exec(readFileSync(new URL('README.md', ROOT), 'utf8'));
  const onFreePorts = snippet
    .replaceAll('7420', gateway.port)
    .replace(
      'listen(3000)',
      "listen(0, '127.0.0.1', function () { console.log(`${this.address().port}`); })",
    );
  const shop = spawn(process.execPath, ['--input-type=module', '--eval', onFreePorts], {
    cwd: ROOT,
  });
  try {
    const [port] = await once(shop.stdout, 'data');
    await page.goto(`http://localhost:${Number(port)}`);
    await form.fillCard();
    await page.getByRole('button', { name: 'Pay' }).click();
    await expect(page).toHaveURL(/\/done\?.*redirect_status=succeeded/);
  } finally {
    shop.kill();
  }
});
