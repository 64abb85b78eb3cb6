import { showLoadFailure } from './order.ts';
import { payWithElement } from './pay-with-element.ts';

const currency = new URLSearchParams(location.search).get('currency');
payWithElement({ currency, methods: 'all' }).catch(showLoadFailure);
