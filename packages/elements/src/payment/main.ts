import { paymentRequests, type PaymentProtocol } from '@tillframe/protocol/frames/payment';
import { embedderOrigin, Host } from '../host.ts';
import { PaymentController } from './controller.ts';

const origin = embedderOrigin();
const form = document.querySelector('form');

if (origin && form) {
  const host = new Host<PaymentProtocol>(paymentRequests);
  new PaymentController(form, host).start();
  host.connect(origin);
}
