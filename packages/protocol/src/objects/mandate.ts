import * as z from 'zod/mini';
import { textOrNull } from './shared.ts';

export const customerAcceptance = z.object({
  accepted_at: z.nullable(z.int()),
  offline: z.optional(z.object({})),
  online: z.optional(z.object({ ip_address: textOrNull, user_agent: textOrNull })),
  type: z.enum(['online', 'offline']),
});

export const mandate = z.object({
  id: z.string(),
  object: z.literal('mandate'),
  created: z.int(),
  customer_acceptance: customerAcceptance,
  livemode: z.boolean(),
  multi_use: z.optional(z.object({})),
  payment_method: z.string(),
  payment_method_details: z.looseObject({ type: z.string() }),
  single_use: z.optional(z.object({ amount: z.int(), currency: z.string() })),
  status: z.enum(['pending', 'active', 'inactive']),
  type: z.enum(['multi_use', 'single_use']),
});

export type CustomerAcceptance = z.infer<typeof customerAcceptance>;
export type Mandate = z.infer<typeof mandate>;
