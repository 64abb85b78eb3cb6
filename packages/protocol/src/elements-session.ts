import * as z from 'zod/mini';
import { browserPaymentMethod } from './objects/browser.ts';
import { futureUsage } from './objects/intent.ts';

/** What a CustomerSession adds to the form. */
const customerFeatures = z.object({
  savedMethods: z.array(browserPaymentMethod),
  /** Those that are listed once the shopper asks for the rest. */
  moreMethods: z.optional(z.array(browserPaymentMethod)),
  defaultId: z.nullish(z.string()),
  /** A saved card needs its CVC again. */
  requiresCvc: z.optional(z.boolean()),
  /** By type, the text under which a saved account is debited. */
  mandateTexts: z.optional(z.record(z.string(), z.string())),
  canRemove: z.boolean(),
  /** How a method may be used if the shopper ticks the box. Without it, there is no box. */
  saveUsage: z.nullable(futureUsage),
  /** The types that have the box. */
  savableTypes: z.optional(z.array(z.string())),
  isExpired: z.optional(z.boolean()),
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
