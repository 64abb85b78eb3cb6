import { once } from 'node:events';

/**
 * One cold navigation, in a context with no cache, connection or process of its own yet.
 * `inspect` is given a way to evaluate an expression in the page and in its frame, once all is measured.
 */
export async function visit({ send, events }, url, { cpuSlowdown = 1, inspect } = {}) {
  const { browserContextId } = await send('Target.createBrowserContext');
  const { targetId } = await send('Target.createTarget', { url: 'about:blank', browserContextId });
  const attach = async (id) =>
    (await send('Target.attachToTarget', { targetId: id, flatten: true })).sessionId;
  const page = await attach(targetId);
  const slowDown = (session) =>
    send('Emulation.setCPUThrottlingRate', { rate: cpuSlowdown }, session);

  // The frame has a process of its own, which waits here until it is slowed down too.
  const slowDownFrame = ({ sessionId }) =>
    void Promise.all([slowDown(sessionId), send('Runtime.runIfWaitingForDebugger', {}, sessionId)]);
  if (cpuSlowdown > 1) {
    events.on('Target.attachedToTarget', slowDownFrame);
    const pausing = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true };
    await Promise.all([slowDown(page), send('Target.setAutoAttach', pausing, page)]);
  }
  await send('Runtime.enable', {}, page);
  await send('Runtime.addBinding', { name: 'report' }, page);

  const reported = once(events, 'Runtime.bindingCalled', { signal: AbortSignal.timeout(30_000) });
  await send('Page.navigate', { url }, page);
  const figures = JSON.parse((await reported)[0].payload);
  events.off('Target.attachedToTarget', slowDownFrame);
  if (figures.error) throw new Error(`The form did not load: ${figures.error}`);

  const evaluateIn = (session) => async (expression) => {
    const options = { expression, returnByValue: true, awaitPromise: true };
    return (await send('Runtime.evaluate', options, session)).result.value;
  };
  if (inspect) {
    const { targetInfos } = await send('Target.getTargets');
    const frame = targetInfos.find(
      (target) => target.type === 'iframe' && target.browserContextId === browserContextId,
    );
    if (!frame) throw new Error('The frame did not get a process of its own.');
    figures.inspected = await inspect(evaluateIn(page), evaluateIn(await attach(frame.targetId)));
  }
  await send('Target.disposeBrowserContext', { browserContextId });
  return figures;
}
