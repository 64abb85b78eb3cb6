// Which sale a tag shows when it starts: one that the shopper has begun, or else a new one.
import { misuse } from '../errors.ts';
import type { Answer } from '../gateway.ts';
import { recall, remember } from './memory.ts';
import type { NativeForm } from './native-form.ts';
import type { Sale, Source } from './sale.ts';

export interface Found {
  sale: Sale;
  /** Set where the shopper made this payment here, and the page has yet to hear of it. */
  own?: { hasFields: boolean; isInAddress: boolean };
  failure?: Sale['error'];
}

const NOT_COMPLETED = {
  code: 'payment_intent_action_required',
  message: 'The payment was not completed. Try again.',
};

async function fresh(source: Source, failure?: Sale['error']): Promise<Answer<Found>> {
  const open =
    source.open ??
    misuse('This needs a payment-link, an intent-url, a client-secret or a checkout-session.');
  const answer = await open();
  return answer.error ? answer : { data: { sale: answer.data, failure } };
}

export async function findSale(
  source: Source,
  form: NativeForm,
  readsAddress: boolean,
): Promise<Answer<Found>> {
  const memory = recall(source.name);
  const returned = readsAddress ? await source.returned() : undefined;
  const isInAddress = returned !== undefined && (!memory || memory.token === returned.data?.token);
  const earlier = isInAddress ? returned : memory && (await source.load(memory.token));
  // With no answer, the earlier payment may have been made, so no new one is offered.
  if (earlier?.error?.type === 'api_connection_error' || earlier?.error?.type === 'api_error')
    return { error: earlier.error };
  if (!earlier?.data) return earlier && !source.open ? earlier : fresh(source);

  const sale = earlier.data;
  const hasFields = form.restoreFields(sale.token);
  if (sale.stage === 'closed' && source.open) return fresh(source);
  if (sale.stage !== 'open') {
    if (memory?.isDelivered && !isInAddress) remember(source.name, undefined);
    return { data: { sale, own: memory?.isDelivered ? undefined : { hasFields, isInAddress } } };
  }
  const failure = sale.error ?? (isInAddress ? NOT_COMPLETED : undefined);
  if (!source.open) return { data: { sale: { ...sale, stage: 'failed' }, failure } };
  // Anyone can write an address, so only its outcome is believed, and not what it says to pay.
  return memory || hasFields ? { data: { sale, failure } } : fresh(source, failure);
}
