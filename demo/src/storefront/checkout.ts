import { showLoadFailure } from './order.ts';
import { payWithElement } from './pay-with-element.ts';

payWithElement().catch(showLoadFailure);
