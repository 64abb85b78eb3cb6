import { charges } from '../charges/table.ts';
import { paymentIntents } from '../payment-intents/table.ts';
import { paymentMethods } from '../payment-methods/table.ts';
import type { Scope } from '../scope.ts';

export type ResourceName = 'payment_intent' | 'payment_method' | 'charge';

interface Resource {
  table: { find(scope: Scope, id: string): Promise<{ object: object } | undefined> };
  /** The fields that `expand` can follow. One that leads to `null` is never set in Tillframe. */
  links: Record<string, ResourceName | null>;
}

export const RESOURCES: Record<ResourceName, Resource> = {
  payment_intent: {
    table: paymentIntents,
    links: {
      application: null,
      customer: null,
      latest_charge: 'charge',
      on_behalf_of: null,
      payment_method: 'payment_method',
      payment_record: null,
      review: null,
      source: null,
    },
  },
  payment_method: { table: paymentMethods, links: { customer: null } },
  charge: {
    table: charges,
    links: {
      application: null,
      application_fee: null,
      balance_transaction: null,
      customer: null,
      failure_balance_transaction: null,
      on_behalf_of: null,
      payment_intent: 'payment_intent',
      review: null,
      source_transfer: null,
    },
  },
};
