import { intentIdOf } from '@tillframe/protocol/client-secret';
import { elementsSession } from '@tillframe/protocol/elements-session';
import { findMethod } from '@tillframe/protocol/methods/catalog';
import { invalidRequest } from '../http/api-error.ts';
import { route } from '../http/route.ts';
import { hashRequiring, id } from '../params/types.ts';
import { paymentIntents } from '../payment-intents/table.ts';

export const elementsSessionRoutes = [
  route({
    method: 'GET',
    path: '/v1/elements/sessions',
    params: hashRequiring({ client_secret: id }, {}),
    browser: { params: ['client_secret'], view: elementsSession },
    async handle(call) {
      const intentId = intentIdOf(call.params.client_secret);
      if (!intentId) {
        throw invalidRequest('A client secret has the form pi_…_secret_….', {
          param: 'client_secret',
        });
      }
      const { object: intent } = await paymentIntents.open({ ...call, id: intentId });
      const methods = intent.payment_method_types.flatMap((type) => findMethod(type) ?? []);
      return elementsSession.parse({ status: intent.status, methods });
    },
  }),
];
