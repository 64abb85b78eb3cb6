// What the tag and the hosted pages call. These routes are no part of Stripe's API.
import { checkoutConfirmation, checkoutPage, invoicePage } from '@tillframe/protocol/pages';
import { localeParam, referenceParam } from '../checkout/params.ts';
import { changeQuantity, confirmParams, confirmSession, quantityParams } from '../checkout/pay.ts';
import { catchUpSession } from '../checkout/session-intent.ts';
import { checkoutSessions } from '../checkout/table.ts';
import { route } from '../http/route.ts';
import { hash } from '../params/types.ts';
import { openLink } from '../payment-links/links.ts';
import type { Database } from '../store/store.ts';
import { accountWith } from './access.ts';
import { checkoutPageOf } from './checkout-page.ts';
import { invoicePageOf, readInvoiceToken } from './invoice-page.ts';

const SESSION = '/v1/pages/checkout_sessions/:id';
const SHOWS_CHECKOUT = { params: 'all', view: checkoutPage } as const;

const ofSession = (db: Database, id: string) => accountWith(db, 'checkout_sessions', id);

export const shopperPageRoutes = [
  route({
    method: 'POST',
    path: '/v1/pages/payment_links/:id/sessions',
    accountOf: (db, id) => accountWith(db, 'payment_links', id),
    params: hash({ client_reference_id: referenceParam, locale: localeParam }),
    browser: SHOWS_CHECKOUT,
    handle: ({ id, params, origin, commit }) =>
      commit(async (work) => checkoutPageOf(work, await openLink(work, id, params, origin))),
  }),
  route({
    method: 'GET',
    path: SESSION,
    accountOf: ofSession,
    params: hash({}),
    browser: SHOWS_CHECKOUT,
    handle: async ({ scope, id }) => checkoutPageOf(scope, await checkoutSessions.get(scope, id)),
  }),
  route({
    method: 'POST',
    path: `${SESSION}/quantity`,
    accountOf: ofSession,
    params: quantityParams,
    browser: SHOWS_CHECKOUT,
    async handle({ scope, id, params, commit }) {
      await catchUpSession(scope, id);
      return commit(async (work) => checkoutPageOf(work, await changeQuantity(work, id, params)));
    },
  }),
  route({
    method: 'POST',
    path: `${SESSION}/confirm`,
    accountOf: ofSession,
    params: confirmParams,
    browser: { params: 'all', view: checkoutConfirmation },
    handle: confirmSession,
  }),
  route({
    method: 'GET',
    path: '/v1/pages/invoices/:id',
    accountOf: (db, token) => accountWith(db, 'invoices', readInvoiceToken(token).id),
    params: hash({}),
    browser: { params: 'all', view: invoicePage },
    handle: ({ scope, id }) => invoicePageOf(scope, id),
  }),
];
