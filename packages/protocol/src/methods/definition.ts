import * as z from 'zod/mini';

const methodField = z.object({
  /** The parameter `<type>[<name>]`, and the name of the input. */
  name: z.string(),
  label: z.string(),
  /** Shown while nothing is chosen. */
  placeholder: z.string(),
  options: z.array(z.object({ value: z.string(), label: z.string() })),
});

/** What the Payment Element needs to offer a method. The gateway sends it, so no form is bundled. */
export const methodForm = z.object({
  type: z.string(),
  label: z.string(),
  /** An SVG path, stroked on a 24 by 24 grid. */
  icon: z.string(),
  fields: z.array(methodField),
  /** Whether the shopper leaves the page to pay. A card's 3D Secure is decided per payment. */
  redirects: z.boolean(),
});

export type MethodForm = z.infer<typeof methodForm>;
export type MethodDetails = Record<string, unknown>;

export interface MethodDefinition extends MethodForm {
  currencies: readonly string[] | 'all';
  /** In minor units. Without it, the currency's own minimum holds. */
  minimumAmount?: number;
  maximumAmount: number;
  /** Whether its money can be held now, and captured later. */
  canHold?: boolean;
  /** Whether it can be saved to a customer, and pay again. */
  isReusable?: boolean;
  /** Turns the fields' values into the hash that a PaymentMethod holds under its type. */
  describe?(values: Record<string, string | null | undefined>): MethodDetails;
  /** What a Charge's `payment_method_details` adds to that hash, before the acquirer fills it. */
  chargeDetails?: MethodDetails;
}
