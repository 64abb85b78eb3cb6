// The shopper proves that an account is theirs, by what a small deposit put on its statement.
import type { RequestOf } from '@tillframe/protocol/acquirer';
import * as z from 'zod/mini';
import { messageAbout, type Attempt } from '../attempts/attempt.ts';
import { advance } from '../attempts/engine.ts';
import { failureOf } from '../attempts/failures.ts';
import { exclusiveParams, invalidRequest, missingParam } from '../http/api-error.ts';
import type { Call } from '../http/route.ts';
import { randomToken } from '../ids.ts';
import { hash, id, integer, list, refusal, text } from '../params/types.ts';
import type { Scope } from '../scope.ts';
import type { Intent, IntentTable } from './intent-table.ts';
import { waitingAttempt } from './pending-action.ts';

const CODE_PREFIX = 'payment_method_microdeposit_verification';

export const DESCRIPTOR_CODE = /^SM[A-Z\d]{4}$/;

export const verifyParams = hash({
  client_secret: id,
  amounts: list(integer(0)).check(
    z.refine(
      (amounts) => amounts.length === 2 && amounts.every((amount) => amount > 0 && amount < 100),
      refusal(
        'Invalid {param}: pass the two deposits, in cents.',
        `${CODE_PREFIX}_amounts_invalid`,
      ),
    ),
  ),
  descriptor_code: text(20).check(
    z.trim(),
    z.toUpperCase(),
    z.refine(
      (code) => DESCRIPTOR_CODE.test(code),
      refusal('Invalid {param}: it has six characters, and starts with SM.'),
    ),
  ),
});

type Guess = Pick<RequestOf<'verifyDeposits'>, 'amounts' | 'code' | 'guess'>;

export async function verifyDeposits(scope: Scope, attempt: Attempt, guess: Guess) {
  const { triesLeft } = await scope.acquirers.ask(attempt.acquirer, 'verifyDeposits', {
    ...messageAbout(scope, attempt),
    ...guess,
  });
  return { triesLeft, latest: triesLeft > 0 ? attempt : await advance(scope, attempt) };
}

export async function verifyIntent<T extends Intent>(
  intents: IntentTable<T>,
  call: Call<z.infer<typeof verifyParams>>,
): Promise<T> {
  const {
    scope,
    params: { amounts, descriptor_code: code },
  } = call;
  const { object: intent } = await intents.open(call);
  if (amounts && code) throw exclusiveParams('amounts', 'descriptor_code');
  if (!amounts && !code) throw missingParam('descriptor_code');
  const attempt =
    intent.next_action?.type === 'verify_with_microdeposits' &&
    (await waitingAttempt(scope, intent));
  if (!attempt) {
    throw invalidRequest(
      `This ${intents.kind.title} waits for no microdeposits. Its status is ${intent.status}.`,
      {
        code: 'intent_invalid_state',
        [intent.object]: intent,
      },
    );
  }

  const guess = scope.request?.idempotency_key ?? randomToken(12);
  const { triesLeft, latest } = await verifyDeposits(scope, attempt, { guess, amounts, code });
  if (triesLeft > 0) {
    throw invalidRequest(
      `That does not match the deposit. ${triesLeft === 1 ? 'One try is' : `${triesLeft} tries are`} left.`,
      {
        code: `${CODE_PREFIX}_${code ? 'descriptor_code' : 'amounts'}_mismatch`,
        [intent.object]: intent,
      },
    );
  }
  const { object: verified } = await intents.get(scope, intent.id);
  if (latest.failure) throw failureOf(latest.failure, { [intent.object]: verified });
  return verified;
}
