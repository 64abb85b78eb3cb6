// The real server process is killed again and again under load, while its clients retry.
// `npm run soak` runs this at full size.
import { EventEmitter, once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MINUTE } from './durations.ts';
import { runCommand, spawnCommand } from './test-support/command.ts';
import { databaseUrlFor } from './test-support/databases.ts';
import { clientFor, temporaryDirectory } from './test-support/gateway.ts';
import { startReceiver } from './test-support/receiver.ts';

const SIZE =
  import.meta.env.MODE === 'soak' ? { payments: 10_000, kills: 60 } : { payments: 400, kills: 8 };
const CLIENTS = 16;
const WEBHOOK_SECRET = 'whsec_crashTest';
const FAULTS = ['refuse=0.03', 'drop=0.03', 'hang=0.002', 'late=0.002'].flatMap((fault) => [
  '--fault',
  fault,
]);
const PATIENCE = { timeout: 10 * MINUTE, interval: 500 };

async function start(...args) {
  const command = spawnCommand([...args, '--port', '0']);
  onTestFinished(() => command.stop('SIGKILL'));
  return { ...command, url: await command.printed(/: (http:\S+)/) };
}

/** A gateway that can be killed, and comes back on the same data. */
function killable(flags) {
  const launch = async () => {
    const command = await start('dev', ...flags);
    return { ...command, stripe: clientFor(command.url, 'sk_test_crash') };
  };
  let current = launch();
  const figures = { kills: 0, cutOff: 0, replayed: 0 };
  return {
    figures,
    client: async () => (await current).stripe,
    async kill() {
      const running = await current;
      current = running.stop('SIGKILL').then(launch);
      figures.kills++;
      await current;
    },
    /** Repeats a request under its key until it has an answer. A decline is one. */
    async send(idempotencyKey, call) {
      for (;;) {
        try {
          const answer = await call((await current).stripe, { idempotencyKey });
          if (answer.lastResponse.headers['idempotent-replayed']) figures.replayed++;
          return answer;
        } catch (error) {
          if (error.statusCode === 402) return error.payment_intent;
          if (error.type !== 'StripeConnectionError') throw error;
          figures.cutOff++;
        }
      }
    },
  };
}

/** Of ten orders, one is declined, two are held and captured, and two are refunded in part. */
async function placeOrder(gateway, order) {
  const kind = order % 10;
  const params = {
    amount: 1000 + order,
    currency: 'eur',
    metadata: { order },
    payment_method: kind === 0 ? 'pm_card_chargeDeclined' : 'pm_card_visa',
    capture_method: kind === 1 || kind === 2 ? 'manual' : 'automatic',
    confirm: true,
  };
  let intent = await gateway.send(`pay-${order}`, (stripe, key) =>
    stripe.paymentIntents.create(params, key),
  );
  const { id } = intent;
  if (intent.status === 'requires_capture') {
    intent = await gateway.send(`capture-${order}`, (stripe, key) =>
      stripe.paymentIntents.capture(id, {}, key),
    );
  }
  const isRefunded = intent.status === 'succeeded' && kind >= 8;
  if (isRefunded) {
    await gateway.send(`refund-${order}`, (stripe, key) =>
      stripe.refunds.create({ payment_intent: id, amount: 400 }, key),
    );
  }
  return { order, id, status: intent.status, isRefunded };
}

async function runLoad(gateway) {
  const acknowledged = [];
  const progress = new EventEmitter();
  let next = 0;
  async function client() {
    while (next < SIZE.payments) {
      acknowledged.push(await placeOrder(gateway, next++));
      progress.emit('order');
    }
  }
  async function killer() {
    for (let kill = 1; kill <= SIZE.kills; kill++) {
      while (acknowledged.length < (kill * SIZE.payments) / (SIZE.kills + 1))
        await once(progress, 'order');
      await gateway.kill();
    }
  }
  await Promise.all([killer(), ...Array.from({ length: CLIENTS }, client)]);
  return acknowledged;
}

async function everyOne(resource) {
  const objects = [];
  for await (const object of resource.list({ limit: 100 })) objects.push(object);
  return objects;
}

function countBy(items, keyOf) {
  const counts = new Map();
  for (const item of items) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1);
  return counts;
}

test(
  'no payment is doubled, lost or left processing, and every event is delivered',
  { timeout: 60 * MINUTE },
  async () => {
    const data = temporaryDirectory();
    await databaseUrlFor(data);
    const receiver = await startReceiver();
    const sandbox = await start(
      'sandbox',
      '--data',
      join(data, 'bank'),
      ...FAULTS,
      '--late-by',
      '1500',
    );
    const webhooks = ['--forward-to', receiver.url, '--webhook-secret', WEBHOOK_SECRET];
    const gateway = killable([
      '--data',
      data,
      '--acquirer',
      sandbox.url,
      '--acquirer-timeout',
      '1000',
      ...webhooks,
    ]);

    const acknowledged = await runLoad(gateway);
    const stripe = await gateway.client();
    const unsettled = async () =>
      [...(await everyOne(stripe.paymentIntents)), ...(await everyOne(stripe.refunds))].filter(
        ({ status }) => status === 'processing' || status === 'pending',
      );
    await expect.poll(unsettled, PATIENCE).toEqual([]);
    await expect
      .poll(async () => (await stripe.events.list({ delivery_success: false })).data, PATIENCE)
      .toEqual([]);

    const intents = new Map(
      (await everyOne(stripe.paymentIntents)).map((intent) => [intent.id, intent]),
    );
    const refunds = countBy(await everyOne(stripe.refunds), (refund) => refund.payment_intent);
    const events = await everyOne(stripe.events);
    const successEvents = countBy(
      events,
      ({ type, data }) => type === 'payment_intent.succeeded' && data.object.id,
    );
    // Each order has an amount of its own, so the acquirer's file shows a double charge by itself.
    const settlement = await (await fetch(`${sandbox.url}/settlement.csv`)).text();
    const taken = new Map();
    for (const [, type, , amount] of settlement.split('\r\n').map((row) => row.split(','))) {
      const cents = Math.abs(Math.round(amount * 100));
      if (type === 'payment' || type === 'reversal')
        taken.set(cents, (taken.get(cents) ?? 0) + Math.sign(amount));
    }

    expect(intents.size).toBe(SIZE.payments);
    for (const { order, id, status, isRefunded } of acknowledged) {
      const intent = intents.get(id);
      const times = intent.status === 'succeeded' ? 1 : 0;
      if (status !== 'processing') expect(intent.status, id).toBe(status);
      expect(
        [taken.get(1000 + order) ?? 0, successEvents.get(id) ?? 0, refunds.get(id) ?? 0],
        id,
      ).toEqual([times, times, Number(isRefunded)]);
    }
    const delivered = countBy(receiver.events(WEBHOOK_SECRET, 3600), ({ id }) => id);
    expect(events.filter(({ id }) => !delivered.has(id))).toEqual([]);

    writeFileSync(join(data, 'settlement.csv'), settlement);
    expect(await runCommand(['ledger', 'verify', '--data', data])).toMatchObject({ code: 0 });
    expect(
      await runCommand(['reconcile', join(data, 'settlement.csv'), '--data', data]),
    ).toMatchObject({ code: 0 });

    const statuses = Object.fromEntries(countBy(intents.values(), ({ status }) => status));
    console.log({
      ...SIZE,
      ...gateway.figures,
      ...statuses,
      refunds: refunds.size,
      events: events.length,
      deliveries: receiver.deliveries.length,
    });
    expect(gateway.figures.cutOff).toBeGreaterThan(SIZE.kills);
    expect(statuses.succeeded).toBeGreaterThan(SIZE.payments / 2);
  },
);
