import { chargeRoutes } from './charges/routes.ts';
import { elementsSessionRoutes } from './elements-sessions/routes.ts';
import type { Route } from './http/route.ts';
import { paymentIntentRoutes } from './payment-intents/routes.ts';
import { paymentMethodRoutes } from './payment-methods/routes.ts';

export const ROUTES: Route[] = [
  ...paymentIntentRoutes,
  ...paymentMethodRoutes,
  ...chargeRoutes,
  ...elementsSessionRoutes,
];
