const OWN_CODE_ONLY = "default-src 'none'; script-src 'self'; style-src 'self'; base-uri 'none'";

/** The Content-Security-Policy of each page. A frame with a card can talk only to its gateway. */
export const PAGE_POLICIES = {
  payment: `${OWN_CODE_ONLY}; connect-src 'self'; form-action 'none'`,
  // An issuer's pages can be on any host.
  authenticate: `${OWN_CODE_ONLY}; connect-src 'self'; frame-src 'self' https:; form-action 'self' https:`,
  notify: `${OWN_CODE_ONLY}; form-action 'none'`,
};

export type PageName = keyof typeof PAGE_POLICIES;
