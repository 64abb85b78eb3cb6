import { test } from '@playwright/test';
import { ControlError } from '../controls/client.ts';
import type { PageWatch } from './page-watch.ts';

/** A report is shared more widely than a test, so a title quotes names and never a number. */
function titleOf(name: string, [first]: unknown[]): string {
  return `tillframe.${name}(${typeof first === 'string' && /^[a-z][\w.]*$/i.test(first) ? `'${first}'` : ''})`;
}

/** Each method becomes a step of the trace, whose failure points at the test's own line. */
export function inSteps<Helpers extends object>(helpers: Helpers, watch: PageWatch): Helpers {
  const steps = Object.entries(helpers).flatMap(([name, method]: [string, unknown]) => {
    if (typeof method !== 'function') return [];
    const step = (...args: unknown[]) => {
      const caller = { stack: '' };
      Error.captureStackTrace(caller, step);
      return test.step(titleOf(name, args), async (): Promise<unknown> => {
        try {
          return await Reflect.apply(method, undefined, args);
        } catch (cause) {
          const message = cause instanceof Error ? cause.message : String(cause);
          const error = new ControlError([message, ...watch.troubles()].join('\n'));
          error.stack = caller.stack.replace(/^.*/, () => String(error));
          throw error;
        }
      });
    };
    return [[name, step]];
  });
  return { ...helpers, ...Object.fromEntries(steps) };
}
