import { startElement } from '../element/controller.ts';
import { AddressForm } from './address-form.ts';
import { EmailForm } from './email-form.ts';

startElement((context) =>
  context.type === 'address' ? new AddressForm(context) : new EmailForm(),
);
