// What acquirers serve, or are sent, at the gateway's address.
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type { AcquirerAccess } from './acquirers.ts';

const NO_SUCH_CONTROL = {
  error: {
    type: 'invalid_request_error',
    message: 'The sandbox has no such control. docs/testing.md lists those that it has.',
  },
};

/** `live` is left out where the gateway has no live mode. */
export function createAcquirerRoutes({
  test,
}: {
  test: AcquirerAccess;
  live?: AcquirerAccess;
}): Hono {
  return new Hono().all('/sandbox/*', bodyLimit({ maxSize: 16 * 1024 }), async (c) => {
    // A program sends a key, and a shopper's browser does not.
    if (c.req.header('authorization')) return c.json(NO_SUCH_CONTROL, 404);
    return (await test.page(c.req.raw)) ?? c.notFound();
  });
}
