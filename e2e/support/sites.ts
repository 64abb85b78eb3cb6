// The web sites around the gateway. They are on `localhost`, and the gateway is on 127.0.0.1.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';

export async function startSite(handle, hostname = 'localhost') {
  const listener = getRequestListener(handle, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void listener(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://${hostname}:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

const MODULES = {
  '/loader.js': '../../packages/js/dist/index.js',
  '/stripe-js.js': '../../node_modules/@stripe/stripe-js/dist/index.mjs',
};

/** A merchant's site that does nothing on its own, for a test to script. `GATEWAY` in a header is filled in. */
export function blankShop(gatewayUrl, extraHeaders = {}) {
  const headers = JSON.parse(JSON.stringify(extraHeaders).replaceAll('GATEWAY', gatewayUrl));
  const respond = (type, body) =>
    new Response(body, { headers: { ...headers, 'Content-Type': `${type}; charset=utf-8` } });
  const page = (head, body = '') =>
    respond(
      'text/html',
      `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
      <title>Shop</title><link rel="icon" href="data:,">${head}<main><h1>Shop</h1>${body}</main>`,
    );

  return (request) => {
    const { pathname } = new URL(request.url);
    if (MODULES[pathname])
      return respond('text/javascript', readFileSync(new URL(MODULES[pathname], import.meta.url)));
    const form = '<form><div id="element"></div><button>Pay</button></form>';
    return pathname === '/' ? page(`<script src="${gatewayUrl}/v3/"></script>`, form) : page('');
  };
}
