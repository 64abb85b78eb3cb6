import { Refused, type Acquirer, type Ask } from '@tillframe/protocol/acquirer';
import {
  circuitBreaker,
  ConsecutiveBreaker,
  ExponentialBackoff,
  handleAll,
  handleType,
  handleWhen,
  isBrokenCircuitError,
  isTaskCancelledError,
  retry,
  timeout,
  TimeoutStrategy,
  wrap,
} from 'cockatiel';
import { SECOND } from '../durations.ts';

/** All in wall time. */
export interface AcquirerTiming {
  /** How long one call may take before its outcome counts as unknown. */
  timeoutMs: number;
  firstRetryMs: number;
  /** How long an open circuit breaker waits before it lets one call try. */
  breakerRestMs: number;
}

export const DEFAULT_TIMING: AcquirerTiming = {
  timeoutMs: 10 * SECOND,
  firstRetryMs: 50,
  breakerRestMs: 5 * SECOND,
};

export const TRIES = 3;
const FAILURES_TO_OPEN = 5;

/** A request may have reached the acquirer, and no answer came. */
export class OutcomeUnknown extends Error {
  override name = 'OutcomeUnknown';
}

export function isTransient(error: unknown): error is Refused | OutcomeUnknown {
  return error instanceof Refused || error instanceof OutcomeUnknown;
}

function causeOf(error: unknown): string {
  if (isBrokenCircuitError(error)) return 'Its circuit breaker is open.';
  if (isTaskCancelledError(error)) return 'It took too long.';
  return error instanceof Error ? error.message : String(error);
}

/**
 * Calls to one acquirer, with a timeout, retries and a circuit breaker. A call rejects with `Refused`
 * only if every one of its tries certainly did nothing, and otherwise with `OutcomeUnknown`.
 */
export function linkTo(name: string, acquirer: Acquirer, timing: AcquirerTiming): Ask {
  // A caller that has waited for a whole timeout leaves the next try to a job.
  const isWorthRetrying = handleWhen(
    (error) => !isBrokenCircuitError(error) && !isTaskCancelledError(error),
  );
  const backoff = new ExponentialBackoff({ initialDelay: timing.firstRetryMs });
  const breaker = new ConsecutiveBreaker(FAILURES_TO_OPEN);
  const oneTry = circuitBreaker(handleAll, { halfOpenAfter: timing.breakerRestMs, breaker });
  // Not wrapped with the others: all calls would then listen on one signal, and Node would warn of a leak.
  const inTime = timeout(timing.timeoutMs, {
    strategy: TimeoutStrategy.Aggressive,
    abortOnReturn: false,
  });
  const retries = { maxAttempts: TRIES - 1, backoff };
  const repeating = wrap(retry(isWorthRetrying, retries), oneTry);
  // An acquirer that cannot look a reference up is not trusted to know it when it comes again.
  const authorizing =
    acquirer.abilities?.canInquire === false
      ? wrap(retry(handleType(Refused), retries), oneTry)
      : repeating;

  return async (operation, request) => {
    const policy = operation === 'authorize' ? authorizing : repeating;
    let triesInDoubt = 0;
    async function send(signal: AbortSignal) {
      const sent = triesInDoubt++ > 0 ? { ...request, isRepeat: true } : request;
      return acquirer.ask(operation, sent, signal).catch((error: unknown) => {
        if (error instanceof Refused) triesInDoubt--;
        throw error;
      });
    }
    try {
      return await policy.execute(() => inTime.execute(({ signal }) => send(signal)));
    } catch (error) {
      const Failure = triesInDoubt > 0 ? OutcomeUnknown : Refused;
      throw new Failure(`The acquirer "${name}" did not answer ${operation}. ${causeOf(error)}`);
    }
  };
}
