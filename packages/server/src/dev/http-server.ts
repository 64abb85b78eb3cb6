import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { SECOND } from '../durations.ts';
import { echo } from '../http/api-error.ts';
import { SetupError } from '../setup-error.ts';
import { displayHost, isAllowedHost } from './hosts.ts';

type Handler = Parameters<typeof getRequestListener>[0];

interface Address {
  host: string;
  port: number;
  /** Names to accept in `Host`, besides `localhost` and IP addresses. */
  allowedNames: string[];
}

const GRACE_MS = 5 * SECOND;

function refuseHost(hostname: string): Response {
  const message = `This gateway does not answer to the host ${echo(hostname)}. To allow it, start it with --allow-host ${echo(hostname)}.`;
  return Response.json({ error: { type: 'invalid_request_error', message } }, { status: 403 });
}

function explainListenError(error: unknown, host: string, port: number): unknown {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  switch (code) {
    case 'EADDRINUSE':
      return new SetupError(
        `Port ${port} is already in use on ${host}. Stop what is using it, or choose another with --port.`,
      );
    case 'EACCES':
      return new SetupError(
        `This user may not listen on port ${port}. Choose another with --port.`,
      );
    case 'EADDRNOTAVAIL':
    case 'EAFNOSUPPORT':
    case 'EAI_AGAIN':
    case 'ENOTFOUND':
      return new SetupError(`${host} is not an address of this machine. Check --host.`);
    default:
      return error;
  }
}

/** Lets requests under way finish, for a while. */
async function stopServer(server: Server): Promise<void> {
  const closed = once(server, 'close');
  server.close();
  const closeIdle = setInterval(() => server.closeIdleConnections(), 10);
  const cutOff = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await closed;
  clearInterval(closeIdle);
  clearTimeout(cutOff);
}

/** `Response.error()` drops the connection. */
export async function serve(
  handle: (request: Request) => Response | Promise<Response>,
  { host, port, allowedNames }: Address,
) {
  const guarded: Handler = async (request, connection) => {
    const { hostname } = new URL(request.url);
    if (!isAllowedHost(hostname, [host, ...allowedNames])) return refuseHost(hostname);
    const response = await handle(request);
    if (response.type !== 'error') return response;
    connection.outgoing.destroy();
    return new Response(null, { status: 500 });
  };
  // The globals stay Node's own: the server may share its process with a user's tests.
  const listener = getRequestListener(guarded, { overrideGlobalObjects: false });
  const server = createServer((request, response) => void listener(request, response));
  await once(server.listen(port, host), 'listening').catch((error: unknown) => {
    throw explainListenError(error, host, port);
  });

  const address = server.address();
  const boundPort = typeof address === 'object' && address ? address.port : port;
  return {
    host: displayHost(host),
    port: boundPort,
    url: `http://${displayHost(host)}:${boundPort}`,
    close: () => stopServer(server),
  };
}
