// These stand for the shop's database. The demo keeps them in memory, so a restart empties them.

/** By order: the id of its one intent. */
export const intentOfOrder = new Map<string, string>();

/** By PaymentIntent: whether its order may be shipped. */
export const orderStatuses = new Map<string, 'paid' | 'unpaid'>();
