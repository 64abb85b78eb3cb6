// Creating, changing and canceling a SetupIntent.
import type { SetupIntent } from '@tillframe/protocol/objects/setup-intent';
import { emit } from '../events/emit.ts';
import type { Call } from '../http/route.ts';
import { newId } from '../ids.ts';
import { methodFor } from '../intents/method-for.ts';
import { confirmationTerms } from '../intents/params.ts';
import { catchUp } from '../intents/pending-action.ts';
import { assertCoherentCreate, blankIntentFields, unsaved } from '../intents/terms.ts';
import { chooseMethod } from '../payment-methods/drafts.ts';
import type { Work } from '../scope.ts';
import { setUp } from './confirm.ts';
import type { CancelParams, CreateParams, UpdateParams } from './params.ts';
import { setupIntents, type StoredSetup } from './table.ts';
import { dropWaitingAttempt, withTerms } from './terms.ts';

const ALWAYS_EDITABLE = ['description', 'metadata'];

function blankIntent(work: Work, params: CreateParams): SetupIntent {
  const id = newId('seti');
  return {
    id,
    object: 'setup_intent',
    ...blankIntentFields(work, id, params),
    cancellation_reason: null,
    flow_directions: null,
    last_setup_error: null,
    latest_attempt: null,
    mandate: null,
    payment_method_options: {},
    single_use_mandate: null,
    status: 'requires_payment_method',
    usage: params.usage ?? 'off_session',
  };
}

/** Resolves to nothing where the request names no method. */
async function provideMethod(
  work: Work,
  stored: StoredSetup,
  params: UpdateParams,
): Promise<StoredSetup | undefined> {
  const choice = await chooseMethod(work, params);
  if (!choice) return undefined;
  const method = await methodFor(work, stored.object, choice);
  return setupIntents.move(work, stored, 'provide_method', {
    payment_method: method.id,
    last_setup_error: null,
  });
}

export async function insertSetup(
  work: Work,
  params: CreateParams,
  parentId?: string,
): Promise<StoredSetup> {
  const { object, internal } = await withTerms(work, unsaved(blankIntent(work, params)), params);
  const inserted = await setupIntents.insert(work, object, { ...internal, parentId });
  const stored = params.confirm
    ? inserted
    : ((await provideMethod(work, inserted, params)) ?? inserted);
  await emit(work, 'setup_intent.created', stored.object);
  return stored;
}

export async function createSetupIntent(call: Call<CreateParams>): Promise<SetupIntent> {
  const { params } = call;
  assertCoherentCreate(params, confirmationTerms);
  if (params.confirm)
    return setUp(call, async (work) => ({ stored: await insertSetup(work, params), params }));
  return call.commit(async (work) => (await insertSetup(work, params)).object);
}

async function update(work: Work, stored: StoredSetup, params: UpdateParams): Promise<StoredSetup> {
  const locked = Object.keys(params).find((name) => !ALWAYS_EDITABLE.includes(name));
  if (locked) {
    setupIntents.assertAllows(stored.object, 'provide_method', `change the ${locked} of`);
    setupIntents.assertHasNoParent(stored, `change the ${locked} of`);
  }
  const changed = await withTerms(work, stored, params);
  const voidsAction = locked !== undefined && (await dropWaitingAttempt(work, stored.object));

  const provided = await provideMethod(work, changed, params);
  if (provided) return provided;
  if (voidsAction || params.payment_method === null) {
    return setupIntents.move(work, changed, 'withdraw_method', { payment_method: null });
  }
  return setupIntents.update(work, changed, {});
}

export async function updateSetupIntent({
  scope,
  id,
  params,
  commit,
}: Call<UpdateParams>): Promise<SetupIntent> {
  await catchUp(scope, (await setupIntents.get(scope, id)).object);
  return commit(
    async (work) => (await update(work, await setupIntents.get(work, id), params)).object,
  );
}

export async function cancelSetup(
  work: Work,
  stored: StoredSetup,
  cancellation_reason: SetupIntent['cancellation_reason'],
): Promise<SetupIntent> {
  setupIntents.assertAllows(stored.object, 'cancel');
  await dropWaitingAttempt(work, stored.object);
  return (await setupIntents.move(work, stored, 'cancel', { cancellation_reason })).object;
}

export function cancelSetupIntent({
  id,
  params,
  commit,
}: Call<CancelParams>): Promise<SetupIntent> {
  return commit(async (work) => {
    const stored = await setupIntents.get(work, id);
    setupIntents.assertHasNoParent(stored, 'cancel');
    return cancelSetup(work, stored, params.cancellation_reason ?? null);
  });
}
