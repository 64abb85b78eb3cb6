// Puppeteer sends input to the top page, from where it does not reach a frame in another process.
// These send it to the element's own frame, through Puppeteer's undocumented `browsingContext`.

const perform = (element, type, actions) =>
  element.frame.browsingContext.performActions([{ type, id: type, actions }]);

export async function click(element) {
  await element.scrollIntoView();
  const origin = { type: 'element', element: { sharedId: element.remoteValue().sharedId } };
  await perform(element, 'pointer', [
    { type: 'pointerMove', x: 0, y: 0, origin },
    { type: 'pointerDown', button: 0 },
    { type: 'pointerUp', button: 0 },
  ]);
}

export async function type(element, text) {
  await element.focus();
  const press = (value) => [
    { type: 'keyDown', value },
    { type: 'keyUp', value },
  ];
  await perform(element, 'key', text.split('').flatMap(press));
}
