import * as z from 'zod/mini';
import type { BrowserPaymentMethod } from '../objects/browser.ts';
import type { FrameError } from './wire.ts';

const text = z.nullish(z.string());
const visibility = z.optional(z.enum(['auto', 'always', 'never', 'if_required']));
const layoutType = z.enum(['auto', 'tabs', 'accordion']);

const addressFields = z.object({ country: visibility, postalCode: visibility });
const billingFields = z.object({
  name: visibility,
  address: z.optional(z.union([visibility, addressFields])),
});

const options = z.object({
  defaultValues: z.optional(
    z.object({
      billingDetails: z.optional(
        z.object({
          name: text,
          address: z.optional(z.object({ country: text, postal_code: text })),
        }),
      ),
    }),
  ),
  fields: z.optional(
    z.object({ billingDetails: z.optional(z.union([visibility, billingFields])) }),
  ),
  layout: z.optional(
    z.union([
      layoutType,
      z.object({ type: layoutType, defaultCollapsed: z.optional(z.boolean()) }),
    ]),
  ),
  paymentMethodOrder: z.optional(z.array(z.string())),
  readOnly: z.optional(z.boolean()),
});

const appearance = z.object({
  theme: z.optional(z.enum(['stripe', 'night', 'flat'])),
  variables: z.optional(z.record(z.string(), z.unknown())),
});

const settings = { options, appearance };
const hash = z.custom<object>((value) => typeof value === 'object');
const nothing = z.null();

/** No request says where a card goes, and none reads one out. */
export const paymentRequests = {
  init: z.object({ key: z.string(), clientSecret: z.string(), ...settings }),
  update: z.object(settings),
  command: z.enum(['focus', 'blur', 'clear', 'collapse']),
  refresh: nothing,
  submit: nothing,
  /** What the merchant adds to the PaymentMethod. The gateway checks it. */
  tokenize: z.object({
    allow_redisplay: z.optional(z.string()),
    billing_details: z.optional(
      z.custom<{ address?: object | null }>((value) => typeof value === 'object'),
    ),
    metadata: z.optional(hash),
  }),
  showError: z.object({ param: z.string(), message: z.string() }),
};

export type PaymentOptions = z.infer<typeof options>;
export type Appearance = z.infer<typeof appearance>;
export type MerchantData = z.infer<typeof paymentRequests.tokenize>;

export interface PaymentChange {
  empty: boolean;
  complete: boolean;
  collapsed: boolean;
  value: { type: string; billingDetails?: { address: { country?: string; postalCode?: string } } };
}

type Failure = { error: FrameError };

interface Results {
  init: Partial<Failure>;
  update: void;
  command: void;
  refresh: { error?: FrameError & { status?: string } };
  submit: Failure | { selectedPaymentMethod: string; error?: undefined };
  tokenize: Failure | { paymentMethod: BrowserPaymentMethod; error?: undefined };
  showError: void;
}

export interface PaymentProtocol {
  requests: {
    [Name in keyof Results]: {
      payload: z.infer<(typeof paymentRequests)[Name]>;
      result: Results[Name];
    };
  };
  events: {
    change: PaymentChange;
    resize: number;
    focus: null;
    blur: null;
    escape: null;
    enter: null;
  };
}
