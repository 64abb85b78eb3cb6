<!-- A checkout on svelte-stripe, as its users write one. -->
<script>
  import { Elements, PaymentElement } from 'svelte-stripe';

  const { stripe, clientSecret } = $props();
  const appearance = $state({ theme: 'flat' });
  let elements = $state();
  let isComplete = $state(false);
  let status = $state('');

  async function pay() {
    const { error, paymentIntent } = await stripe.confirmPayment({
      elements,
      redirect: 'if_required',
    });
    status = error?.message ?? paymentIntent.status;
  }
</script>

<Elements {stripe} {clientSecret} {appearance} bind:elements>
  <PaymentElement onchange={({ complete }) => (isComplete = complete)} />
</Elements>
<button disabled={!isComplete} onclick={pay}>Pay</button>
<output>{status}</output>
