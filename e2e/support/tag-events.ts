/** Resolves to a list that gets the name of each outcome that a tag tells its page, in any tab or frame. */
export async function hearOutcomes(context) {
  const heard = [];
  await context.exposeFunction('heardOutcome', (name) => heard.push(name));
  await context.addInitScript(() => {
    for (const name of ['success', 'pending'])
      addEventListener(`tillframe-${name}`, () => heardOutcome(name));
  });
  return heard;
}
