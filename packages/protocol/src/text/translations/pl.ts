import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Metody płatności',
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
} satisfies Translation;
