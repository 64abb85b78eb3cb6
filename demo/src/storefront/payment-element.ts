// What the pages with a Payment Element share.
import type {
  StripeError,
  StripePaymentElement,
  StripePaymentElementChangeEvent,
} from '@stripe/stripe-js';
import { showMessage } from './form.ts';
import { showLoadFailure } from './order.ts';

/** The Payment Element shows its own validation errors, beside their fields. */
export function unlessShown(error: StripeError | undefined): StripeError | undefined {
  return error?.type === 'validation_error' ? undefined : error;
}

/** A handler for `change`. It calls back once the shopper has chosen another method, or entered a new one. */
export function onNewEntry(callback: () => void) {
  let lastMethod: string | undefined;
  return ({ value, complete }: StripePaymentElementChangeEvent) => {
    const method = value.payment_method?.id ?? value.type;
    if (complete || method !== lastMethod) callback();
    lastMethod = method;
  };
}

export function mountPaymentElement(element: StripePaymentElement): void {
  element.on('change', onNewEntry(showMessage));
  element.on('loaderror', ({ error }) => showLoadFailure(error));
  element.mount('#payment-element');
}
