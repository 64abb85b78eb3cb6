// What the host's responses mean. One that leaves the outcome open throws.
import {
  Refused,
  type AnswerOf,
  type Capture,
  type FollowUp,
  type RefundAnswer,
  type Verdict,
} from '@tillframe/protocol/acquirer';
import type { IsoMessage } from '@tillframe/protocol/iso8583/codec';
import { decodeChecks, FIELD } from '@tillframe/protocol/iso8583/dialect';
import {
  APPROVALS,
  declineCodeOf,
  DOUBTS,
  REFUSALS,
  RESPONSE,
  VERIFIED,
} from '@tillframe/protocol/iso8583/response-codes';

/** The host could not deal with an advice just now. */
const TRY_AGAIN = ['06', '19', '20', '22', '91'];

/** No action taken, no such record, and no such earlier message. */
const NOTHING_TO_REVERSE = ['21', RESPONSE.noSuchRecord, '76'];

/** How long after its attempt began an authorization may still be on its way to the host. */
const STRAGGLER_MS = 5 * 60_000;

function inDoubt(code: string | undefined): Error {
  return new Error(`The host's response code (${code ?? 'none'}) leaves the outcome open.`);
}

function finalCodeOf({ fields }: IsoMessage): string {
  const code = fields[FIELD.responseCode];
  if (!code?.trim() || DOUBTS.includes(code)) throw inDoubt(code);
  if (REFUSALS.includes(code)) throw new Refused(`The host turned it away with code ${code}.`);
  return code;
}

/** A host need not echo a field. */
function differsIn(field: number, request: IsoMessage, response: IsoMessage): boolean {
  const echoed = response.fields[field];
  return echoed !== undefined && Number(echoed) !== Number(request.fields[field]);
}

export function verdictOf(request: IsoMessage, response: IsoMessage): Verdict {
  const code = finalCodeOf(response);
  const checks = decodeChecks(response.fields[FIELD.checks]);
  if (code === VERIFIED && Number(request.fields[FIELD.amount]) > 0) throw inDoubt(code);
  if (code !== VERIFIED && !APPROVALS.includes(code)) {
    const decline = { code: declineCodeOf(code), networkCode: code };
    return { status: 'declined', decline, checks };
  }
  if (differsIn(FIELD.amount, request, response) || differsIn(FIELD.currency, request, response))
    throw new Error('The host approved another amount than it was asked for.');
  const approvalCode = response.fields[FIELD.approvalCode]?.trim();
  return {
    status: 'approved',
    checks,
    details: { authorization_code: approvalCode ?? null },
    receipt: approvalCode ? { approvalCode } : {},
  };
}

/** "Duplicate" says that the host has the advice already. */
function isAccepted(response: IsoMessage): boolean {
  if (response.fields[FIELD.responseCode] === RESPONSE.duplicate) return true;
  const code = finalCodeOf(response);
  if (TRY_AGAIN.includes(code)) throw inDoubt(code);
  return APPROVALS.includes(code);
}

export function captureOf(response: IsoMessage): Capture {
  return { status: isAccepted(response) ? 'captured' : 'closed' };
}

export function refundAnswerOf(response: IsoMessage): RefundAnswer {
  return isAccepted(response)
    ? { status: 'succeeded', wasSent: true }
    : { status: 'failed', wasSent: false, failureReason: 'declined' };
}

export function reversalOf({ original, at }: FollowUp, response: IsoMessage): AnswerOf<'reverse'> {
  if (isAccepted(response))
    return { returnedAmount: original.purpose === 'sale' ? original.amount : 0 };
  const code = finalCodeOf(response);
  if (!NOTHING_TO_REVERSE.includes(code)) throw inDoubt(code);
  // The reversal may have overtaken its original, and not every host remembers one that it could not match.
  const untilSafe = original.receipt ? 0 : original.openedAt + STRAGGLER_MS - at;
  return { returnedAmount: 0, askAgainInMs: untilSafe > 0 ? untilSafe : undefined };
}
