import { askServer, byId, connect, onSubmit, RETURN_URL, unlessShown } from './page.ts';

const stripe = connect();
const elements = stripe.elements(await askServer('/create-payment-intent'));
const payment = elements.create('payment');

function chosen(name: string): string | undefined {
  const value = document.querySelector<HTMLSelectElement>(`#controls [name=${name}]`)?.value;
  return value === 'default' ? undefined : value;
}

function apply(): void {
  const [theme, accent] = [chosen('theme'), chosen('accent')];
  // A fixed theme is meant for a page of its own brightness.
  document.documentElement.dataset['scheme'] =
    theme === 'auto' ? 'system' : theme === 'night' ? 'dark' : 'light';
  const variables = { colorPrimary: accent && `var(--${accent})`, borderRadius: chosen('corners') };
  const snippet = JSON.stringify(
    { locale: chosen('locale'), appearance: { theme, labels: chosen('labels'), variables } },
    null,
    2,
  );
  byId('snippet').textContent = `elements.update(${snippet});`;
  void elements.update(JSON.parse(snippet));
  payment.update({ layout: chosen('layout') === 'accordion' ? 'accordion' : 'tabs' });
}

apply();
payment.mount('#payment-element');
byId('controls').addEventListener('change', apply);

onSubmit(async () =>
  unlessShown(
    (await stripe.confirmPayment({ elements, confirmParams: { return_url: RETURN_URL } })).error,
  ),
);
