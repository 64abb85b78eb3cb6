import type { Reference } from '@tillframe/protocol/acquirer';
import type { Scope } from '../scope.ts';

export function referenceOf(scope: Scope, attemptId: string): Reference {
  return { account: scope.account.id, attempt: attemptId };
}

/** Stops waiting for the acquirer. The call itself may still take effect. */
export async function withinTimeout<T>(scope: Scope, call: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_resolve, reject) => {
    const giveUp = () =>
      reject(new Error(`The acquirer did not answer in ${scope.acquirerTimeoutMs} ms.`));
    timer = setTimeout(giveUp, scope.acquirerTimeoutMs);
  });
  try {
    return await Promise.race([call, timeout]);
  } finally {
    clearTimeout(timer);
  }
}
