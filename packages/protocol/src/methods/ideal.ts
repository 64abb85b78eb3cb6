import type { MethodDefinition } from './definition.ts';

const BANKS = [
  { value: 'abn_amro', label: 'ABN AMRO', bic: 'ABNANL2A' },
  { value: 'adyen', label: 'Adyen', bic: 'ADYBNL2A' },
  { value: 'asn_bank', label: 'ASN Bank', bic: 'ASNBNL21' },
  { value: 'bunq', label: 'bunq', bic: 'BUNQNL2A' },
  { value: 'buut', label: 'BUUT', bic: 'BUUTNL2A' },
  { value: 'finom', label: 'Finom', bic: 'FNOMNL22' },
  { value: 'handelsbanken', label: 'Handelsbanken', bic: 'HANDNL2A' },
  { value: 'ing', label: 'ING', bic: 'INGBNL2A' },
  { value: 'knab', label: 'Knab', bic: 'KNABNL2H' },
  { value: 'mollie', label: 'Mollie', bic: 'MLLENL2A' },
  { value: 'moneyou', label: 'Moneyou', bic: 'MOYONL21' },
  { value: 'n26', label: 'N26', bic: 'NTSBDEB1' },
  { value: 'nn', label: 'Nationale-Nederlanden', bic: 'NNBANL2G' },
  { value: 'rabobank', label: 'Rabobank', bic: 'RABONL2U' },
  { value: 'regiobank', label: 'RegioBank', bic: 'RBRBNL21' },
  { value: 'revolut', label: 'Revolut', bic: 'REVOLT21' },
  { value: 'sns_bank', label: 'SNS Bank', bic: 'SNSBNL2A' },
  { value: 'triodos_bank', label: 'Triodos Bank', bic: 'TRIONL2U' },
  { value: 'van_lanschot', label: 'Van Lanschot', bic: 'FVLBNL22' },
  { value: 'yoursafe', label: 'Yoursafe', bic: 'BITSNL2A' },
];

export const ideal: MethodDefinition = {
  type: 'ideal',
  label: 'iDEAL',
  icon: 'M3.5 9.5 12 4l8.5 5.5zM6 12.5v4.5M10 12.5v4.5M14 12.5v4.5M18 12.5v4.5M3.5 20h17',
  fields: [{ name: 'bank', label: 'Bank', placeholder: 'Choose in the next step', options: BANKS }],
  redirects: true,
  currencies: ['eur'],
  minimumAmount: 1,
  maximumAmount: 99_999_999,
  describe: ({ bank }) => ({
    bank: bank ?? null,
    bic: BANKS.find(({ value }) => value === bank)?.bic ?? null,
  }),
  chargeDetails: {
    generated_sepa_debit: null,
    generated_sepa_debit_mandate: null,
    iban_last4: null,
    transaction_id: null,
    verified_name: null,
  },
};
