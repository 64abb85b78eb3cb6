/** A dialog gives the focus back to the frame as a whole. This passes it on to the control that had it. */
export function returnFocusToControls(): void {
  let last: EventTarget | null = null;
  addEventListener('focusout', ({ target }) => (last = target));
  // A click chooses for itself, and so does Tab, which lands on a control before the timer runs.
  addEventListener('pointerdown', () => (last = null));
  addEventListener('focus', () =>
    setTimeout(() => {
      const isAdrift = document.hasFocus() && document.activeElement === document.body;
      if (isAdrift && last instanceof HTMLElement) last.focus();
    }),
  );
}
