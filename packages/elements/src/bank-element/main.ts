import { startElement } from '../element/controller.ts';
import { BankElement } from './bank-element.ts';

startElement((context) => new BankElement(context));
