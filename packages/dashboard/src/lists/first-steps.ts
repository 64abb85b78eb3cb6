import { html } from 'lit';

export function firstSteps() {
  const { origin, hostname, port, protocol } = location;
  const client = `new Stripe(secretKey, { host: '${hostname}', port: ${port || (protocol === 'https:' ? 443 : 80)}, protocol: '${protocol.slice(0, -1)}' })`;
  const request = `curl ${origin}/v1/payment_intents -u sk_test_any: \\
  -d amount=2000 -d currency=eur -d confirm=true -d payment_method=pm_card_visa`;
  return html`<p>Payments show up here as they happen. To see a first one, run this. On the gateway’s own machine, any test key means the default account.</p>
    <pre>${request}</pre>
    <p>Then point your own shop at this gateway.</p>
    <ol>
      <li>On the server: <pre>${client}</pre></li>
      <li>In the page, in the place of Stripe.js: <pre>${`<script src="${origin}/v3/"></script>`}</pre></li>
      <li>Pay with the test card that <code>tillframe dev</code> printed when it started.</li>
    </ol>`;
}
