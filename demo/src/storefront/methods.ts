import { payWithElement } from './pay-with-element.ts';

await payWithElement({
  currency: new URLSearchParams(location.search).get('currency'),
  everyMethod: true,
});
