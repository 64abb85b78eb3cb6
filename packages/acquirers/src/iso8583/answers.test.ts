import { Refused } from '@tillframe/protocol/acquirer';
import { describe, expect, test } from 'vitest';
import { cardPayment, followUpOn } from '../test-support/requests.ts';
import { startScriptedHost } from '../test-support/scripted-host.ts';

async function outcomeOf(operation, request, code, more?) {
  const { answered } = await startScriptedHost();
  return answered(operation, request, code, more).catch((error) =>
    error instanceof Refused ? 'refused' : 'unknown',
  );
}

describe('an authorization', () => {
  test.for([
    ['05', 'do_not_honor'],
    ['14', 'incorrect_number'],
    ['41', 'lost_card'],
    ['43', 'stolen_card'],
    ['51', 'insufficient_funds'],
    ['54', 'expired_card'],
    ['59', 'fraudulent'],
    ['91', 'issuer_not_available'],
    ['1A', 'authentication_required'],
    ['N7', 'incorrect_cvc'],
    ['Z9', 'generic_decline'],
  ])('that is answered %s is declined as %s', async ([networkCode, code]) => {
    expect(await outcomeOf('authorize', cardPayment(), networkCode)).toMatchObject({
      status: 'declined',
      decline: { code, networkCode },
    });
  });

  test.for([
    ['30', 'refused'],
    ['90', 'refused'],
    ['09', 'unknown'],
    ['10', 'unknown'],
    ['85', 'unknown'],
    ['94', 'unknown'],
    ['96', 'unknown'],
    ['  ', 'unknown'],
  ])('that is answered "%s" is %s', async ([code, outcome]) => {
    expect(await outcomeOf('authorize', cardPayment(), code)).toBe(outcome);
  });

  test.for([
    ['amount', { 4: '1999' }],
    ['currency', { 49: '840' }],
  ])('that is approved for another %s is not believed', async ([, fields]) => {
    expect(await outcomeOf('authorize', cardPayment(), '00', fields)).toBe('unknown');
  });

  test('of no amount is approved by "no reason to decline"', async () => {
    const setup = cardPayment({ purpose: 'setup', amount: 0 });
    expect((await outcomeOf('authorize', setup, '85')).status).toBe('approved');
  });

  test('that the fields cannot carry is not sent', async () => {
    const { acquirer, sockets } = await startScriptedHost();
    const request = cardPayment({ currency: 'isk', amount: 2050 });
    expect(await acquirer.ask('authorize', request)).toEqual({
      status: 'unsupported',
      reason: 'this amount of isk',
    });
    expect(sockets).toEqual([]);
  });
});

test.for([
  ['00', { status: 'captured' }, { status: 'succeeded', wasSent: true }],
  ['94', { status: 'captured' }, { status: 'succeeded', wasSent: true }],
  ['12', { status: 'closed' }, { status: 'failed', wasSent: false, failureReason: 'declined' }],
  ['91', 'unknown', 'unknown'],
  ['96', 'unknown', 'unknown'],
])('a capture and a refund that are answered %s', async ([code, capture, refund]) => {
  const request = { ...followUpOn(cardPayment()), amount: 500, refund: 're_1' };
  expect(await outcomeOf('capture', request, code)).toEqual(capture);
  expect(await outcomeOf('refund', request, code)).toEqual(refund);
});

describe('a reversal', () => {
  const request = followUpOn(cardPayment());

  test('that is accepted has returned a sale', async () => {
    expect(await outcomeOf('reverse', request, '00')).toEqual({ returnedAmount: 2000 });
  });

  test('that the host cannot match is sent again, once its original can no longer arrive', async () => {
    const { askAgainInMs } = await outcomeOf('reverse', request, '25');
    expect(askAgainInMs).toBe(5 * 60_000);
    const again = { ...request, at: request.at + askAgainInMs };
    expect(await outcomeOf('reverse', again, '25')).toEqual({ returnedAmount: 0 });
  });

  test('that is declined stays open', async () => {
    expect(await outcomeOf('reverse', request, '05')).toBe('unknown');
  });
});
