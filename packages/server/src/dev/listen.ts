import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { SECOND } from '../durations.ts';
import { echo } from '../http/api-error.ts';
import type { Gateway, ListenOptions, RunningGateway } from '../public-types.ts';
import { SetupError } from '../setup-error.ts';
import { displayHost, isAllowedHost, isLoopback } from './hosts.ts';
import { createSandboxGateway, type SandboxGatewayOptions } from './sandbox-gateway.ts';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 7420;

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

function serverFor(gateway: Gateway, allowedNames: string[]): Server {
  const handle = (request: Request) => {
    const { hostname } = new URL(request.url);
    return isAllowedHost(hostname, allowedNames) ? gateway.fetch(request) : refuseHost(hostname);
  };
  // The globals stay Node's own: the gateway may share its process with a user's tests.
  const listener = getRequestListener(handle, { overrideGlobalObjects: false });
  return createServer((request, response) => void listener(request, response));
}

export async function listen(
  options: ListenOptions & SandboxGatewayOptions,
): Promise<RunningGateway> {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT, allowedHosts = [], publicUrl } = options;
  const gateway = createSandboxGateway({
    ...options,
    anyTestKey: options.anyTestKey ?? isLoopback(host),
  });
  const server = serverFor(gateway, [
    host,
    ...allowedHosts,
    ...(publicUrl ? [new URL(publicUrl).hostname] : []),
  ]);
  try {
    await gateway.ready;
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await gateway.close();
    throw explainListenError(error, host, port);
  }

  const address = server.address();
  const boundPort = typeof address === 'object' && address ? address.port : port;
  return {
    ...gateway,
    host: displayHost(host),
    port: boundPort,
    url: `http://${displayHost(host)}:${boundPort}`,
    async close() {
      await stopServer(server);
      await gateway.close();
    },
  };
}
