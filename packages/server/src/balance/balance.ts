import type { Balance } from '@tillframe/protocol/objects/balance';
import { emit } from '../events/emit.ts';
import { cancelJob } from '../jobs/queue.ts';
import type { JobHandler } from '../jobs/runner.ts';
import { nowInSeconds, transact, type Scope } from '../scope.ts';
import { fundsOf } from './funds.ts';

/** What an account with no money shows. */
const FIRST_CURRENCY = 'usd';

export async function balanceOf(scope: Scope): Promise<Balance> {
  const days = await fundsOf(scope);
  const now = nowInSeconds(scope);
  const currencies =
    days.length > 0 ? [...new Set(days.map(({ currency }) => currency))] : [FIRST_CURRENCY];
  const funds = (isAvailable: boolean) =>
    currencies.map((currency) => {
      const amount = days
        .filter((day) => day.currency === currency && day.available_on <= now === isAvailable)
        .reduce((sum, day) => sum + day.amount, 0);
      return { amount, currency, source_types: { card: amount } };
    });
  return {
    object: 'balance',
    available: funds(true),
    livemode: scope.isLive,
    pending: funds(false),
  };
}

export const announceBalanceJob: JobHandler = (scope, subject) =>
  transact(scope, async (work) => {
    if (await cancelJob(work, { kind: 'announce_balance', subject })) {
      await emit(work, 'balance.available', await balanceOf(work));
    }
  });
