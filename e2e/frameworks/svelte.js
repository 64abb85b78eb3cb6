import { loadStripe } from '@stripe/stripe-js';
import { mount } from 'svelte';
import Checkout from './checkout.svelte';

const { publishableKey, clientSecret } = window.checkout;
void loadStripe(publishableKey).then((stripe) =>
  mount(Checkout, { target: document.querySelector('main'), props: { stripe, clientSecret } }),
);
