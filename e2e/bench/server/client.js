// A light HTTP client, so that the load leaves the machine's other core to the server.
import { randomUUID } from 'node:crypto';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

export function clientOf({ port, key }) {
  const agent = new Agent({ keepAlive: true });

  /** Rejects unless the answer is a 200. */
  async function send(path, body) {
    const headers = {
      Authorization: `Bearer ${key}`,
      ...(body && {
        'Content-Type': 'application/x-www-form-urlencoded',
        'Idempotency-Key': randomUUID(),
      }),
    };
    const options = {
      host: '127.0.0.1',
      port,
      path,
      method: body ? 'POST' : 'GET',
      headers,
      agent,
    };
    const response = await new Promise((resolve, reject) =>
      request(options, resolve).on('error', reject).end(body),
    );
    const answer = await text(response);
    if (response.statusCode !== 200) throw new Error(`${path}: ${response.statusCode} ${answer}`);
    return answer;
  }

  async function pay({ path, body }) {
    const answer = await send(path, body);
    if (!answer.includes('"status":"succeeded"')) throw new Error(`It did not succeed: ${answer}`);
  }

  return { send, pay, close: () => agent.destroy() };
}

export async function timed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** Each connection sends its next request when it has the answer to its last. */
export async function underLoad(call, connections, isDone) {
  const latencies = [];
  async function connection() {
    while (!isDone(latencies.length)) latencies.push(await timed(call));
  }
  const ms = await timed(() => Promise.all(Array.from({ length: connections }, connection)));
  return { latencies, perSecond: (1000 * latencies.length) / ms };
}
