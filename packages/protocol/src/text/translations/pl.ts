import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Metody płatności',
  more: 'Więcej',
  more_methods: 'Więcej metod płatności',
  card: 'Karta',
  card_number: 'Numer karty',
  expiry: 'Data ważności',
  expiry_placeholder: 'MM / RR',
  cvc: 'Kod CVC',
  cvc_placeholder: 'CVC',
  card_terms:
    'Zapisując tę kartę, zezwalasz firmie {business} na obciążanie jej przy przyszłych płatnościach.',
  bank: 'Bank',
  bank_placeholder: 'Wybierz w następnym kroku',
  redirect_note:
    'Przejdziesz na bezpieczną stronę, aby zatwierdzić płatność, a potem wrócisz tutaj.',

  saved: 'Zapisane',
  save_card: 'Zapisz tę kartę na kolejne zakupy',
  expires: 'Ważna do {date}',
  remove: 'Usuń',

  name: 'Imię i nazwisko',
  first_name: 'Imię',
  last_name: 'Nazwisko',
  organization: 'Organizacja',
  email: 'E-mail',
  phone: 'Numer telefonu',
  country: 'Kraj',
  line1: 'Adres',
  line2: 'Mieszkanie, lokal itp. (opcjonalnie)',
  city: 'Miejscowość',
  state: 'Stan',
  province: 'Prowincja',
  prefecture: 'Prefektura',
  postal_code: 'Kod pocztowy',
  zip_code: 'Kod pocztowy',
  postal_placeholder: 'Kod',
  select: 'Wybierz',
  saved_addresses: 'Zapisane adresy',
  new_address: 'Nowy adres',

  authenticate: 'Uwierzytelnij płatność',
  contacting_bank: 'Łączymy się z Twoim bankiem…',
  cancel: 'Anuluj',
  can_close: 'Możesz zamknąć tę stronę.',

  incomplete: 'Wybierz metodę płatności.',
  incomplete_field: 'Uzupełnij to pole.',
  incomplete_number: 'Numer karty jest niepełny.',
  invalid_number: 'Numer karty jest nieprawidłowy.',
  incomplete_expiry: 'Data ważności karty jest niepełna.',
  invalid_expiry_month: 'Miesiąc ważności karty jest nieprawidłowy.',
  invalid_expiry_month_past: 'Data ważności karty już minęła.',
  invalid_expiry_year: 'Rok ważności karty jest nieprawidłowy.',
  invalid_expiry_year_past: 'Rok ważności karty już minął.',
  incomplete_cvc: 'Kod CVC karty jest niepełny.',
  invalid_cvc: 'Kod CVC karty jest nieprawidłowy.',
  incomplete_zip: 'Kod pocztowy jest niepełny.',
  invalid_zip: 'Kod pocztowy jest nieprawidłowy.',
  incomplete_email: 'Adres e-mail jest niepełny.',
  email_invalid: 'Adres e-mail jest nieprawidłowy.',
  same_address: 'Taki sam jak adres dostawy',
  invalid_phone: 'Numer telefonu jest nieprawidłowy.',
  po_box_refused: 'Podaj adres z ulicą i numerem, a nie skrytkę pocztową.',
  api_connection_error:
    'Nie udało się połączyć z serwisem płatności. Sprawdź połączenie i spróbuj ponownie.',

  authentication_canceled:
    'Uwierzytelnianie zostało anulowane i nie pobrano żadnych środków. Spróbuj ponownie lub zapłać w inny sposób.',
  authentication_required: 'Karta została odrzucona. Ta płatność wymaga uwierzytelnienia.',
  card_declined: 'Karta została odrzucona.',
  card_velocity_exceeded: 'Karta została odrzucona, ponieważ jej limit został wyczerpany.',
  expired_card: 'Karta straciła ważność.',
  frame_unavailable: 'Formularz płatności nie odpowiada. Odśwież stronę i spróbuj ponownie.',
  incorrect_cvc: 'Kod CVC karty jest błędny.',
  incorrect_number: 'Numer karty jest błędny.',
  insufficient_funds: 'Na karcie nie ma wystarczających środków.',
  payment_intent_action_required: 'Płatność nie została dokończona. Spróbuj ponownie.',
  payment_intent_authentication_failure:
    'Nie udało się uwierzytelnić płatności. Spróbuj ponownie lub zapłać w inny sposób.',
  payment_intent_payment_attempt_expired:
    'Płatność nie została dokończona na czas. Spróbuj ponownie.',
  payment_method_provider_decline:
    'Płatność nie została zatwierdzona. Spróbuj ponownie lub zapłać w inny sposób.',
  payment_outcome_unknown:
    'Nie udało się ustalić, czy płatność doszła do skutku. Sprawdź zamówienie, zanim zapłacisz w inny sposób.',
  processing_error: 'Podczas przetwarzania karty wystąpił błąd. Spróbuj ponownie za chwilę.',
  setup_intent_authentication_failure:
    'Nie udało się uwierzytelnić karty. Spróbuj ponownie lub użyj innej.',
  setup_intent_setup_attempt_expired: 'Karta nie została zapisana na czas. Spróbuj ponownie.',
  test_mode_live_card:
    'Karta została odrzucona. To płatność testowa, więc akceptowane są tylko karty testowe.',

  sepa_debit: 'Polecenie zapłaty SEPA',
  us_bank_account: 'Rachunek w USA',
  paper_check: 'Czek pocztą',

  account_number: 'Numer rachunku',
  routing_number: 'Nr rozliczeniowy',
  sort_code: 'Kod oddziału',
  account_type: 'Rodzaj rachunku',
  checking: 'Bieżący',
  savings: 'Oszczędnościowy',
  account_holder_type: 'Posiadacz rachunku',
  individual: 'Osoba fizyczna',
  company: 'Firma',

  incomplete_iban: 'Numer IBAN jest niepełny.',
  invalid_iban: 'Numer IBAN jest nieprawidłowy.',
  invalid_iban_start: 'Numer IBAN zaczyna się od dwóch liter kodu kraju.',
  invalid_iban_country_code: 'Nie można tu użyć numeru IBAN z tego kraju.',
  incomplete_account_number: 'Numer rachunku jest niepełny.',
  invalid_account_number: 'Numer rachunku jest nieprawidłowy.',
  incomplete_routing_number: 'Numer rozliczeniowy jest niepełny.',
  invalid_routing_number: 'Numer rozliczeniowy jest nieprawidłowy.',
  incomplete_sort_code: 'Kod oddziału jest niepełny.',
  invalid_sort_code: 'Kod oddziału jest nieprawidłowy.',
  incomplete_bsb: 'Kod BSB jest niepełny.',
  invalid_bsb: 'Kod BSB jest nieprawidłowy.',
  bank_account_unusable: 'Nie można obciążyć tego rachunku. Użyj innego.',

  qr_code_note: 'Zobaczysz kod QR do zeskanowania telefonem.',
  voucher_note:
    'Zobaczysz instrukcję płatności. Zamówienie zostanie sfinalizowane po otrzymaniu wpłaty.',
  microdeposit_note:
    'Aby sprawdzić, czy rachunek należy do Ciebie, najpierw przelejemy na niego drobną kwotę.',

  sepa_debit_mandate:
    'Potwierdzając, upoważniasz firmę {business} do zlecania Twojemu bankowi obciążania tego rachunku, a bank do wykonywania tych zleceń. W ciągu 8 tygodni od obciążenia możesz zażądać od banku zwrotu na określonych przez niego warunkach.',
  mandate_title: 'Zgoda na polecenie zapłaty',
  mandate_ended: 'Ta zgoda już nie obowiązuje.',
  accepted_on: 'Data udzielenia',

  wechat_pay_title: 'Zeskanuj w WeChat',
  wechat_pay_text: 'Otwórz WeChat w telefonie, zeskanuj ten kod i zatwierdź płatność.',
  oxxo_title: 'Zapłać w sklepie OXXO',
  oxxo_text: 'Pokaż ten kupon przy kasie i zapłać {amount} gotówką. Zachowaj paragon.',
  multibanco_title: 'Zapłać przez Multibanco',
  multibanco_text:
    'W bankowości internetowej lub w bankomacie wybierz płatność za usługi i wpisz te dane.',
  paper_check_title: 'Wyślij czek pocztą',
  paper_check_text:
    'Wystaw czek na kwotę {amount} dla firmy {business} i wpisz na nim numer referencyjny.',
  microdeposit_title: 'Zweryfikuj rachunek bankowy',
  microdeposit_text:
    'Za dzień lub dwa na wyciągu pojawi się drobna wpłata z sześcioznakowym kodem zaczynającym się od SM. Wpisz go tutaj.',
  collect_title: 'Podaj dane rachunku',

  entity: 'Podmiot',
  reference: 'Nr referencyjny',
  mail_to: 'Adres wysyłki',
  expires_on: 'Ważne do',
  qr_code: 'Kod QR',
  barcode: 'Kod kreskowy',
  verification_code: 'Kod',
  verify: 'Zweryfikuj',
  continue: 'Dalej',
  print: 'Drukuj',
  close: 'Zamknij',
  keep_page: 'Otwórz jako stronę',

  payment_received: 'Otrzymaliśmy Twoją płatność. Dziękujemy.',
  payment_pending: 'Płatność jest przetwarzana.',
  payment_closed: 'Tej płatności nie można już dokonać. Wróć do sklepu.',
  account_verified: 'Rachunek został zweryfikowany.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'To nie jest kod z wpłaty. Sprawdź go i spróbuj ponownie.',
} satisfies Translation;
