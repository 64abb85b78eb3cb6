/** The texts of saved methods. They have a module of their own, so that the card form does not load them. */
export const SAVED_TEXTS = {
  saved: 'Saved',
  save_card: 'Save this card for future purchases',
  save_account: 'Save this account for future purchases',
  expires: 'Expires {date}',
  expired: 'Expired {date}',
  default_method: 'Default',
  show_all_saved: 'Show all {count}',
  remove: 'Remove',
  remove_question: 'Remove {method}?',
  remove_failed: 'We could not confirm the removal. Try again.',
  saved_method_gone: 'That payment method is no longer saved. Choose another.',
  customer_session_expired:
    'This page has been open for a while, so your saved payment methods are hidden. Reload it to use or remove them, or enter your payment details.',
};
