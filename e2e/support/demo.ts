// What the specs of the demo shop share.
import { expect } from './fixtures.ts';

/** By a key, since a click just after a frame has changed its height can miss. */
export async function submit(page) {
  await expect(page.locator('#submit')).toBeEnabled();
  await page.locator('#submit').press('Enter');
}

export const message = (page) => page.locator('#payment-message');

export const expectReceipt = (page, heading = 'Payment succeeded') =>
  expect(page.locator('#status')).toHaveText(heading);

/** Each matching request arrives, and its answer does not, until `page.unrouteAll()`. */
export function loseAnswers(page, url) {
  return page.route(url, async (route) => {
    await route.fetch();
    await route.abort();
  });
}
