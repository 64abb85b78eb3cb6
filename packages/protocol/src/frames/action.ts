import * as z from 'zod/mini';

export const actionRequests = {
  /** The dialog is open, in a viewport of this size. */
  shown: z.object({ width: z.number(), height: z.number() }),
};

export type Viewport = z.infer<typeof actionRequests.shown>;

export interface ActionProtocol {
  requests: { shown: { payload: Viewport; result: void } };
  events: {
    /** The shopper is needed: open the dialog. */
    show: null;
    /** Says only that the dialog can go. The outcome is read from the gateway. */
    end: 'done' | 'canceled' | 'failed';
  };
}
