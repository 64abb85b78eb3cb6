import { AxeBuilder } from '@axe-core/playwright';
import { expect, test } from './support/fixtures.ts';
import { CARDS } from './support/form.ts';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** axe cannot see through a transparent frame, and would judge its contrast against white. */
async function paintBackdropIntoFrames(page) {
  for (const iframe of await page.locator('.StripeElement iframe').elementHandles()) {
    const backdrop = await iframe.evaluate((element) => {
      for (let node = element; node; node = node.parentElement) {
        const { backgroundColor } = getComputedStyle(node);
        if (backgroundColor !== 'rgba(0, 0, 0, 0)') return backgroundColor;
      }
      return 'white';
    });
    const frame = await iframe.contentFrame();
    await frame.evaluate((color) => (document.body.style.background = color), backdrop);
  }
}

async function expectAccessible(page) {
  await paintBackdropIntoFrames(page);
  const { violations } = await new AxeBuilder({ page }).withTags(WCAG).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  for (const frame of page.frames()) {
    expect(await frame.evaluate(() => document.body.scrollWidth <= innerWidth), frame.url()).toBe(
      true,
    );
  }
}

for (const colorScheme of ['light', 'dark']) {
  test.describe(`at 320 px, in ${colorScheme}`, () => {
    test.use({ colorScheme, viewport: { width: 320, height: 1600 }, reducedMotion: 'reduce' });

    test('axe finds nothing in the form with its errors, the challenge or the result', async ({
      page,
      demo,
      form,
      challenge,
    }) => {
      await page.goto(demo.url);
      await form.number.fill('4242');
      await page.locator('#submit').click();
      await expect(form.errors).toHaveCount(4);
      await expectAccessible(page);

      await form.fillCard(CARDS.challenge);
      await page.locator('#submit').click();
      await expect(challenge.complete).toBeVisible();
      await expectAccessible(page);

      await challenge.complete.click();
      await expect(page.locator('#status')).toHaveText('Payment succeeded');
      await expectAccessible(page);
    });

    test('axe finds nothing in the iDEAL form or at the bank', async ({ page, demo, form }) => {
      await page.goto(demo.url);
      await form.chooseIdeal();
      await expectAccessible(page);
      await page.locator('#submit').click();
      await page.waitForURL('**/sandbox/bank/*');
      await expectAccessible(page);
    });
  });
}
