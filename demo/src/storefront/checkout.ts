import { payWithElement } from './pay-with-element.ts';

await payWithElement({});
