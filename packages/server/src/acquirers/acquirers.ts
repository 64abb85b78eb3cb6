import type {
  Acquirer,
  AnswerOf,
  Ask,
  OperationName,
  RequestOf,
} from '@tillframe/protocol/acquirer';
import { invalidRequest } from '../http/api-error.ts';
import { linkTo, OutcomeUnknown, TRIES, type AcquirerTiming } from './link.ts';

function notSetUp(name: string): string {
  return `This payment is with the acquirer "${name}", and the gateway was started without it.`;
}

/** The acquirers of a gateway, by the names that its attempts record. */
export class Acquirers {
  readonly all: Acquirer[];
  /** The longest that a caller can wait for one answer. */
  readonly longestCallMs: number;
  readonly #links: Map<string, Ask>;

  /** `route` names those that take new payments: the primary, then each backup. */
  constructor(
    byName: Map<string, Acquirer>,
    readonly route: readonly [string, ...string[]],
    timing: AcquirerTiming,
  ) {
    this.all = [...byName.values()];
    this.longestCallMs = TRIES * timing.timeoutMs;
    this.#links = new Map(
      [...byName].map(([name, acquirer]) => [name, linkTo(name, acquirer, timing)]),
    );
  }

  async ask<Name extends OperationName>(
    acquirer: string,
    operation: Name,
    request: RequestOf<Name>,
  ): Promise<AnswerOf<Name>> {
    const link = this.#links.get(acquirer);
    if (!link) throw new OutcomeUnknown(notSetUp(acquirer));
    return link(operation, request);
  }

  /** For a request that is about to commit work which only this acquirer can do. */
  assertSetUp(acquirer: string): void {
    if (!this.#links.has(acquirer)) throw invalidRequest(notSetUp(acquirer));
  }

  backupFor(acquirer: string): string | undefined {
    return this.route[this.route.indexOf(acquirer) + 1];
  }

  /** A page's path does not say whose it is, so each is asked in turn. */
  async page(request: Request): Promise<Response | undefined> {
    const body = request.method === 'POST' ? await request.arrayBuffer() : undefined;
    let lastAnswer: Response | undefined;
    for (const { pages } of this.all) {
      const copy = new Request(request.url, {
        method: request.method,
        headers: request.headers,
        ...(body && { body }),
      });
      lastAnswer = (await pages?.(copy).catch(() => undefined)) ?? lastAnswer;
      if (lastAnswer && lastAnswer.status !== 404) break;
    }
    return lastAnswer;
  }
}
