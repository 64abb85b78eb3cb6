import { ADDRESS_TEXTS } from '@tillframe/protocol/text/english';
import { startElement } from '../element/controller.ts';
import { addEnglish } from '../text.ts';
import { AddressForm } from './address-form.ts';
import { EmailForm } from './email-form.ts';

addEnglish(ADDRESS_TEXTS);
startElement((context) => (context.type === 'address' ? new AddressForm() : new EmailForm()));
