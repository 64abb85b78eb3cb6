import * as z from 'zod/mini';
import { browserPaymentMethod } from './objects/browser.ts';
import { futureUsage } from './objects/intent.ts';

/** What a CustomerSession adds to the form. */
const customerFeatures = z.object({
  savedMethods: z.array(browserPaymentMethod),
  canRemove: z.boolean(),
  /** How a card may be used if the shopper ticks the box. Without it, there is no box. */
  saveUsage: z.nullable(futureUsage),
});

/** All that the Payment Element needs from the gateway to draw itself. */
export const elementsSession = z.object({
  /** The intent's, if there is one yet. */
  status: z.optional(z.string()),
  methods: z.array(z.object({ type: z.string(), label: z.string(), icon: z.string() })),
  businessName: z.string(),
  /** The types that will be saved, whatever the shopper ticks. */
  savedTypes: z.array(z.string()),
  isSetup: z.boolean(),
  customer: z.optional(customerFeatures),
});

/** What the first eight digits of a card say of it. */
export const cardRange = z.object({ country: z.nullable(z.string()) });

export type CustomerFeatures = z.infer<typeof customerFeatures>;
export type ElementsSession = z.infer<typeof elementsSession>;
export type CardRange = z.infer<typeof cardRange>;
