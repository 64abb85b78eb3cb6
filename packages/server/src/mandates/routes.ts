import { retrieveRoute } from '../http/read-routes.ts';
import { mandates } from './table.ts';

export const mandateRoutes = [
  retrieveRoute({ path: '/v1/mandates', returns: 'mandate', table: mandates }),
];
