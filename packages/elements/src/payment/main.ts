import { startElement } from '../element/controller.ts';
import { PaymentForm } from './form.ts';

startElement((context) => new PaymentForm(context));
