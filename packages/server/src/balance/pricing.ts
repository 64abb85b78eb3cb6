/** Fixed amounts are in the minor units of each payment's own currency. */
export interface Pricing {
  /** Hundredths of a percent. */
  basisPoints: number;
  fixed: number;
  perDispute: number;
}

export const DEFAULT_PRICING: Pricing = { basisPoints: 290, fixed: 30, perDispute: 1500 };

/** The percentage is rounded half up. The fee never exceeds the payment. */
export function feeFor({ basisPoints, fixed }: Pricing, amount: number): number {
  const share = (BigInt(amount) * BigInt(basisPoints) + 5000n) / 10_000n;
  return Math.min(amount, Number(share) + fixed);
}
