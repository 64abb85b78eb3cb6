// What a shopper tells a session about themselves.
import type { PaymentMethod } from '@tillframe/protocol/objects/payment-method';
import * as z from 'zod/mini';
import { editCustomer, insertCustomer } from '../customers/customers.ts';
import { findCustomer } from '../customers/table.ts';
import { invalidRequest, missingParam } from '../http/api-error.ts';
import { emailParam, recipientParam } from '../params/contact.ts';
import { pickDefined } from '../params/pick.ts';
import { hash } from '../params/types.ts';
import type { Work } from '../scope.ts';
import { checkoutSessions, type StoredSession } from './table.ts';

export const shopperParams = hash({
  billing: recipientParam,
  email: emailParam,
  shipping: recipientParam,
});

type Entries = z.infer<typeof shopperParams>;

function required(recipient: Entries['shipping'], param: string) {
  if (!recipient?.address.country) throw missingParam(`${param}[address][country]`);
  if (!recipient.address.line1) throw missingParam(`${param}[address][line1]`);
  return recipient;
}

function shippingIn({ object: session }: StoredSession, entries: Entries) {
  const countries = session.shipping_address_collection?.allowed_countries;
  if (!countries) return undefined;
  const shipping = required(entries.shipping, 'shipping');
  if (countries.includes(shipping.address.country ?? '')) return shipping;
  throw invalidRequest(`This order can be shipped only to ${countries.join(', ')}.`, {
    param: 'shipping[address][country]',
  });
}

/** Checks the entries against what the session asks for, and records them there and in its customer. */
export async function recordShopper(
  work: Work,
  stored: StoredSession,
  entries: Entries,
  method: PaymentMethod | undefined,
): Promise<StoredSession> {
  const { object: session, internal } = stored;
  const email = internal.fixedEmail ?? entries.email;
  if (!email) throw missingParam('email');
  const shipping = shippingIn(stored, entries);
  const billing =
    session.billing_address_collection === 'required'
      ? required(entries.billing, 'billing')
      : method?.billing_details;
  const known = {
    email,
    shipping,
    address: billing?.address,
    name: billing?.name ?? shipping?.name,
  };

  let { customer } = session;
  if (!customer && session.customer_creation === 'always')
    customer = (await insertCustomer(work, known)).id;
  else if (customer && (await findCustomer(work, customer)))
    await editCustomer(work, customer, pickDefined(known, internal.customerUpdates));

  return checkoutSessions.update(work, stored, {
    customer,
    customer_details: {
      address: known.address ?? null,
      business_name: null,
      email,
      individual_name: null,
      name: known.name ?? null,
      phone: null,
      tax_exempt: session.customer_details?.tax_exempt ?? 'none',
      tax_ids: [],
    },
    collected_information: {
      business_name: null,
      individual_name: null,
      shipping_details: shipping ? { address: shipping.address, name: shipping.name } : null,
    },
  });
}
