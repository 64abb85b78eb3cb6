const NAVIGATION_TIMEOUT_MS = 20_000;

/**
 * Sends the shopper to `url`. It resolves only if this page lives on: after Back has restored it,
 * or where the navigation never happened.
 */
export function leaveFor(url: string): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(carryOn, NAVIGATION_TIMEOUT_MS);
    function carryOn(): void {
      clearTimeout(timer);
      removeEventListener('pageshow', onPageShow);
      resolve();
    }
    function onPageShow(event: PageTransitionEvent): void {
      if (event.persisted) carryOn();
    }
    addEventListener('pageshow', onPageShow);
    try {
      // Banks refuse to be framed, so a checkout inside a frame takes its whole tab along.
      (top ?? window).location.href = url;
    } catch {
      location.href = url;
    }
  });
}
