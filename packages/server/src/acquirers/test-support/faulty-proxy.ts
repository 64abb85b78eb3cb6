// The network between a gateway and its upstream, with the faults that a test sets.
import { EventEmitter, once } from 'node:events';
import { createServer, request as forward, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** The POST that each step ends in. */
const PATHS = {
  prepare: /^\/v1\/payment_intents$/,
  authorize: /\/confirm$/,
  capture: /\/capture$/,
  refund: /^\/v1\/refunds$/,
  reverse: /\/cancel$/,
};

/** `drop` loses the answer. `late` holds the request back until `release`. */
type Fault = 'drop' | 'late';

export async function startFaultyProxy(target: string) {
  const faults = new Map<RegExp, Fault>();
  const gate = new EventEmitter();
  const held: Promise<unknown>[] = [];

  async function pass({ url = '', method, headers }: IncomingMessage, body: Buffer) {
    const onwards = { method, headers: { ...headers, host: new URL(target).host } };
    const answer = await new Promise<IncomingMessage>((resolve, reject) =>
      forward(target + url, onwards, resolve)
        .on('error', reject)
        .end(body),
    );
    return {
      status: answer.statusCode ?? 502,
      headers: answer.headers,
      body: await buffer(answer),
    };
  }

  async function answerTo(request: IncomingMessage) {
    const body = await buffer(request);
    const [, fault] =
      [...faults].find(([path]) => request.method === 'POST' && path.test(request.url ?? '')) ?? [];
    const turn = fault === 'late' ? once(gate, 'open') : Promise.resolve();
    const answering = turn.then(() => pass(request, body));
    if (fault === 'late') held.push(answering);
    const answer = await answering;
    if (fault === 'drop') throw new Error('The answer is lost.');
    return answer;
  }

  const server = createServer((request, response) => {
    answerTo(request).then(
      ({ status, headers, body }) => response.writeHead(status, headers).end(body),
      () => response.destroy(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const address = server.address();

  return {
    host: `127.0.0.1:${typeof address === 'object' && address?.port}`,
    fail: (step: keyof typeof PATHS, fault: Fault) => void faults.set(PATHS[step], fault),
    mend: () => faults.clear(),
    /** Resolves once the upstream has answered all that was held back. */
    async release(this: void): Promise<void> {
      gate.emit('open');
      await Promise.all(held);
    },
  };
}
