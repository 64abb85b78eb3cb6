import {
  ORIGIN_PARAM,
  WIRE_VERSION,
  type EventMessage,
  type FrameProtocol,
  type Hello,
  type ReplyMessage,
} from '@tillframe/protocol/frames/wire';
import * as z from 'zod/mini';

const requestMessage = z.object({ id: z.number(), name: z.string(), payload: z.unknown() });

type Schemas<Requests extends FrameProtocol['requests']> = {
  [Name in keyof Requests]: z.ZodMiniType<Requests[Name]['payload']>;
};

/** The origin of the page that embedded this frame through the script, if one did. */
export function embedderOrigin(): string | null {
  return parent === window ? null : new URLSearchParams(location.hash.slice(1)).get(ORIGIN_PARAM);
}

/** The merchant's page, as a frame sees it: the far end of a private port. */
export class Host<Protocol extends FrameProtocol> {
  readonly #channel = new MessageChannel();
  readonly #handlers = new Map<
    string,
    (id: number, payload: unknown) => Promise<ReplyMessage<unknown>>
  >();

  constructor(private readonly schemas: Schemas<Protocol['requests']>) {}

  on<Name extends keyof Protocol['requests'] & string>(
    name: Name,
    handler: (
      payload: Protocol['requests'][Name]['payload'],
    ) => Protocol['requests'][Name]['result'] | Promise<Protocol['requests'][Name]['result']>,
  ): void {
    this.#handlers.set(name, async (replyTo, payload) => {
      const parsed = this.schemas[name].safeParse(payload);
      if (parsed.success) return { replyTo, result: await handler(parsed.data) };
      return {
        replyTo,
        misuse: `Invalid value for ${parsed.error.issues[0]?.path.join('.') || name}.`,
      };
    });
  }

  emit<Name extends keyof Protocol['events'] & string>(
    event: Name,
    payload: Protocol['events'][Name],
  ): void {
    const message: EventMessage<unknown> = { event, payload };
    this.#channel.port1.postMessage(message);
  }

  /** The browser delivers the port only if the parent really has this origin. */
  connect(origin: string): void {
    this.#channel.port1.onmessage = ({ data }) => void this.#answer(data);
    const hello: Hello = { tillframe: 'hello', version: WIRE_VERSION };
    // An opaque origin (a local file, a sandboxed page) cannot be named. The parent alone gets it still.
    parent.postMessage(hello, origin === 'null' ? '*' : origin, [this.#channel.port2]);
  }

  async #answer(data: unknown): Promise<void> {
    const request = requestMessage.safeParse(data).data;
    if (!request) return;
    const { id, name, payload } = request;
    const reply = await this.#handlers.get(name)?.(id, payload);
    this.#channel.port1.postMessage(
      reply ?? { replyTo: id, misuse: `This frame has no request ${name}.` },
    );
  }
}
