// A checkout on @vue-stripe/vue-stripe, as its users write one.
import {
  useStripe,
  useStripeElements,
  VueStripeElements,
  VueStripePaymentElement,
  VueStripeProvider,
} from '@vue-stripe/vue-stripe';
import { createApp, h, reactive, ref } from 'vue';

const Form = {
  setup() {
    const { stripe } = useStripe();
    const { elements } = useStripeElements();
    const options = reactive({ layout: 'tabs' });
    const isComplete = ref(false);
    const status = ref('');

    async function pay() {
      const { error, paymentIntent } = await stripe.value.confirmPayment({
        elements: elements.value,
        redirect: 'if_required',
      });
      status.value = error?.message ?? paymentIntent.status;
    }

    return () => [
      h(VueStripePaymentElement, {
        options,
        onChange: ({ complete }) => (isComplete.value = complete),
      }),
      h('button', { disabled: !isComplete.value, onClick: pay }, 'Pay'),
      h('output', status.value),
    ];
  },
};

const { publishableKey, clientSecret } = window.checkout;
createApp(() =>
  h(VueStripeProvider, { publishableKey }, () =>
    h(VueStripeElements, { clientSecret }, () => h(Form)),
  ),
).mount('main');
