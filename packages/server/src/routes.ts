import { balanceRoutes } from './balance/routes.ts';
import { chargeRoutes } from './charges/routes.ts';
import { checkoutRoutes } from './checkout/routes.ts';
import { confirmationTokenRoutes } from './confirmation-tokens/routes.ts';
import { couponRoutes } from './coupons/routes.ts';
import { customerSessionRoutes } from './customer-sessions/routes.ts';
import { customerRoutes } from './customers/routes.ts';
import { sourceRoutes } from './customers/source-routes.ts';
import { disputeRoutes } from './disputes/routes.ts';
import { elementsMethodRoutes } from './elements-sessions/method-routes.ts';
import { elementsSessionRoutes } from './elements-sessions/routes.ts';
import { eventRoutes } from './events/routes.ts';
import type { Route } from './http/route.ts';
import { invoiceItemRoutes } from './invoice-items/routes.ts';
import { invoiceRoutes } from './invoices/routes.ts';
import { mandateRoutes } from './mandates/routes.ts';
import { paymentIntentRoutes } from './payment-intents/routes.ts';
import { paymentLinkRoutes } from './payment-links/routes.ts';
import { paymentMethodRoutes } from './payment-methods/routes.ts';
import { payoutRoutes } from './payouts/routes.ts';
import { productRoutes } from './products/routes.ts';
import { refundRoutes } from './refunds/routes.ts';
import { setupIntentRoutes } from './setup-intents/routes.ts';
import { taxRateRoutes } from './tax-rates/routes.ts';
import { tokenRoutes } from './tokens/routes.ts';
import { webhookEndpointRoutes } from './webhooks/routes.ts';

export const ROUTES: Route[] = [
  ...paymentIntentRoutes,
  ...paymentMethodRoutes,
  ...setupIntentRoutes,
  ...mandateRoutes,
  ...confirmationTokenRoutes,
  ...chargeRoutes,
  ...refundRoutes,
  ...disputeRoutes,
  ...customerRoutes,
  ...customerSessionRoutes,
  ...sourceRoutes,
  ...tokenRoutes,
  ...balanceRoutes,
  ...payoutRoutes,
  ...productRoutes,
  ...couponRoutes,
  ...taxRateRoutes,
  ...checkoutRoutes,
  ...paymentLinkRoutes,
  ...invoiceRoutes,
  ...invoiceItemRoutes,
  ...eventRoutes,
  ...webhookEndpointRoutes,
  ...elementsSessionRoutes,
  ...elementsMethodRoutes,
];
