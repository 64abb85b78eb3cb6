// How the script and a frame talk. The frame posts one `Hello` to its parent, addressed to the
// exact origin that embedded it, and listens to no window message. The hello's port carries the rest.

/** Raised only for a change that an earlier script could not follow. */
export const WIRE_VERSION = 1;

export interface Hello {
  tillframe: 'hello';
  version: number;
}

/** What the script puts in the fragment of a frame's URL. */
export const ORIGIN_PARAM = 'origin';

/** From the script. Every request gets one reply. */
export interface RequestMessage {
  id: number;
  name: string;
  payload: unknown;
}

/** From the frame. `misuse` says why it could not act on a request. */
export type ReplyMessage<Result> =
  | { replyTo: number; result: Result }
  | { replyTo: number; misuse: string };

/** From the frame. */
export interface EventMessage<Payload> {
  event: string;
  payload: Payload;
}

/** One frame's messages: a map for each direction. */
export interface FrameProtocol {
  requests: Record<string, { payload: unknown; result: unknown }>;
  events: object;
}

export interface FrameError {
  type:
    | 'api_connection_error'
    | 'api_error'
    | 'card_error'
    | 'invalid_request_error'
    | 'validation_error';
  message: string;
  code?: string;
  param?: string;
}
