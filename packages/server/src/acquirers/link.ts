import { Refused, type Acquirer, type Ask } from '@tillframe/protocol/acquirer';
import {
  circuitBreaker,
  ConsecutiveBreaker,
  ExponentialBackoff,
  handleAll,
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
  const policy = wrap(
    retry(isWorthRetrying, { maxAttempts: TRIES - 1, backoff }),
    circuitBreaker(handleAll, { halfOpenAfter: timing.breakerRestMs, breaker }),
    timeout(timing.timeoutMs, TimeoutStrategy.Aggressive),
  );

  return async (operation, request) => {
    let triesInDoubt = 0;
    try {
      return await policy.execute(async ({ signal }) => {
        triesInDoubt++;
        return acquirer.ask(operation, request, signal).catch((error: unknown) => {
          if (error instanceof Refused) triesInDoubt--;
          throw error;
        });
      });
    } catch (error) {
      const Failure = triesInDoubt > 0 ? OutcomeUnknown : Refused;
      throw new Failure(`The acquirer "${name}" did not answer ${operation}. ${causeOf(error)}`);
    }
  };
}
