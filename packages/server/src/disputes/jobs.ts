import { messageAbout } from '../attempts/attempt.ts';
import { getAttempt } from '../attempts/queries.ts';
import { untilStuck } from '../attempts/stuck.ts';
import { applyRefundReports } from '../refunds/made-at-acquirer.ts';
import { transact } from '../scope.ts';
import { applyClaims } from './claims.ts';
import { disputes } from './table.ts';

export const checkClaimsJob = untilStuck('check_claims', async (scope, attemptId) => {
  const attempt = await getAttempt(scope, attemptId);
  const claims = await scope.acquirers.ask(
    attempt.acquirer,
    'listClaims',
    messageAbout(scope, attempt),
  );
  await transact(scope, async (work) => {
    await applyClaims(work, attempt, claims);
    if (claims.refunds) await applyRefundReports(work, attempt, claims.refunds);
  });
});

export const answerDisputeJob = untilStuck(
  'answer_dispute',
  async (scope, disputeId) => {
    const { object: dispute, internal } = await disputes.get(scope, disputeId);
    if (internal.response === null) return;
    const attempt = await getAttempt(scope, internal.attemptId);
    const claims = await scope.acquirers.ask(attempt.acquirer, 'answerDispute', {
      ...messageAbout(scope, attempt),
      dispute: internal.reference,
      caseType: internal.caseType,
      evidence: internal.response === 'evidence' ? dispute.evidence : null,
    });
    await transact(scope, (work) => applyClaims(work, attempt, claims));
  },
  async (scope, disputeId) => (await disputes.get(scope, disputeId)).internal.attemptId,
);
