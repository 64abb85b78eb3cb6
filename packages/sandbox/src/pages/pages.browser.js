// Served as it is to the sandbox's pages.

/**
 * Posts without navigating, then replaces the page, so that the challenge adds no history entry.
 * @param {HTMLFormElement} form
 * @param {HTMLButtonElement} button
 */
async function submitInPlace(form, button) {
  form.inert = true;
  try {
    const body = new URLSearchParams({ [button.name]: button.value });
    await fetch(form.action, { method: 'POST', body, redirect: 'manual' });
    location.replace(form.action);
  } finally {
    form.inert = false;
  }
}

for (const form of document.forms) {
  if ('submitAtOnce' in form.dataset) form.submit();
  if ('keepHistory' in form.dataset) {
    form.addEventListener('submit', (event) => {
      if (!(event.submitter instanceof HTMLButtonElement)) return;
      event.preventDefault();
      void submitInPlace(form, event.submitter);
    });
  }
}
