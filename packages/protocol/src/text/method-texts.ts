/** The texts of every method but the card. They load with those methods' forms and pages. */
export const METHOD_TEXTS = {
  sepa_debit: 'SEPA Debit',
  us_bank_account: 'US bank account',
  paper_check: 'Check by mail',

  bank: 'Bank',
  bank_placeholder: 'Choose in the next step',
  account_number: 'Account number',
  routing_number: 'Routing number',
  sort_code: 'Sort code',
  account_type: 'Account type',
  checking: 'Checking',
  savings: 'Savings',
  account_holder_type: 'Account holder',
  individual: 'Individual',
  company: 'Company',

  incomplete_iban: 'Your IBAN is incomplete.',
  invalid_iban: 'Your IBAN is invalid.',
  invalid_iban_start: 'An IBAN starts with the two letters of its country.',
  invalid_iban_country_code: 'An IBAN from this country cannot be used here.',
  incomplete_account_number: 'Your account number is incomplete.',
  invalid_account_number: 'Your account number is invalid.',
  incomplete_routing_number: 'Your routing number is incomplete.',
  invalid_routing_number: 'Your routing number is invalid.',
  incomplete_sort_code: 'Your sort code is incomplete.',
  invalid_sort_code: 'Your sort code is invalid.',
  incomplete_bsb: 'Your BSB is incomplete.',
  invalid_bsb: 'Your BSB is invalid.',
  bank_account_unusable: 'This bank account cannot be debited. Use another.',

  redirect_note:
    'You will be taken to a secure page to approve the payment, and then brought back.',
  qr_code_note: 'You will be shown a QR code to scan with your phone.',
  voucher_note: 'You will be shown how to pay. Your order is complete once the payment arrives.',
  microdeposit_note: 'To check that the account is yours, we will first send it a small deposit.',

  sepa_debit_mandate:
    'By confirming, you authorize {business} to instruct your bank to debit this account, and your bank to follow those instructions. You can ask your bank for a refund, under its terms, within 8 weeks of a debit.',
  us_bank_account_mandate:
    'By confirming, you authorize {business} to debit this account by ACH for what you owe it, until you revoke that by telling {business} 30 days ahead.',
  bacs_debit_mandate:
    'By confirming, you instruct your bank to pay Direct Debits to {business} from this account, under the Direct Debit Guarantee, and state that you alone can authorize them. You can cancel at any time through your bank.',
  au_becs_debit_mandate:
    'By confirming, you request and authorize {business} to debit this account through the Bulk Electronic Clearing System (BECS), and state that you hold the account or can sign for it. You can cancel at any time.',
  mandate_title: 'Direct debit mandate',
  mandate_ended: 'This mandate has ended.',
  accepted_on: 'Accepted on',

  wechat_pay_title: 'Scan with WeChat',
  wechat_pay_text: 'Open WeChat on your phone, scan this code, and approve the payment.',
  oxxo_title: 'Pay at an OXXO store',
  oxxo_text: 'Show this voucher at the till, and pay {amount} in cash. Keep your receipt.',
  multibanco_title: 'Pay with Multibanco',
  multibanco_text:
    'In online banking or at a cash machine, choose to pay for a service, and enter these details.',
  paper_check_title: 'Mail a check',
  paper_check_text: 'Make out a check for {amount} to {business}, and write the reference on it.',
  microdeposit_title: 'Verify your bank account',
  microdeposit_text:
    'In a day or two, a small deposit will show on your statement, with a code of six characters that starts with SM. Enter it here.',
  collect_title: 'Enter your bank account',
  entity: 'Entity',
  reference: 'Reference',
  mail_to: 'Mail to',
  expires_on: 'Valid until',
  qr_code: 'QR code',
  barcode: 'Barcode',
  verification_code: 'Code',
  verify: 'Verify',
  continue: 'Continue',
  print: 'Print',
  close: 'Close',
  keep_page: 'Open as a page',
  payment_received: 'Your payment has arrived. Thank you.',
  payment_pending: 'Your payment is being processed.',
  payment_closed: 'This can no longer be paid. Go back to the shop.',
  account_verified: 'Your account is verified.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'That is not the code of the deposit. Check it, and try again.',
};

export type MethodTextKey = keyof typeof METHOD_TEXTS;
