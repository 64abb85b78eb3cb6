import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Zahlungsarten',
  more: 'Mehr',
  more_methods: 'Weitere Zahlungsarten',
  card: 'Karte',
  card_number: 'Kartennummer',
  expiry: 'Gültig bis',
  expiry_placeholder: 'MM / JJ',
  cvc: 'Prüfnummer',
  cvc_placeholder: 'CVC',
  card_terms:
    'Wenn Sie diese Karte speichern, erlauben Sie {business}, sie für künftige Zahlungen zu belasten.',
  bank: 'Bank',
  bank_placeholder: 'Im nächsten Schritt wählen',
  redirect_note:
    'Sie werden zur Freigabe der Zahlung auf eine sichere Seite geleitet und kehren danach hierher zurück.',

  saved: 'Gespeichert',
  save_card: 'Diese Karte für künftige Einkäufe speichern',
  expires: 'Gültig bis {date}',
  remove: 'Entfernen',
  save_account: 'Dieses Konto für künftige Einkäufe speichern',
  expired: 'Abgelaufen {date}',
  default_method: 'Standard',
  show_all_saved: 'Alle {count} anzeigen',
  remove_question: '{method} entfernen?',
  remove_failed: 'Das Entfernen konnte nicht bestätigt werden. Bitte versuchen Sie es erneut.',
  saved_method_gone: 'Diese Zahlungsart ist nicht mehr gespeichert. Bitte wählen Sie eine andere.',
  customer_session_expired:
    'Diese Seite ist schon länger geöffnet, daher sind Ihre gespeicherten Zahlungsarten ausgeblendet. Laden Sie die Seite neu, um sie zu nutzen oder zu entfernen, oder geben Sie Ihre Zahlungsdaten ein.',

  name: 'Vor- und Nachname',
  first_name: 'Vorname',
  last_name: 'Nachname',
  organization: 'Organisation',
  email: 'E-Mail',
  phone: 'Telefonnummer',
  country: 'Land',
  line1: 'Adresse',
  line2: 'Wohnung, Etage usw. (optional)',
  city: 'Ort',
  state: 'Bundesstaat',
  province: 'Provinz',
  prefecture: 'Präfektur',
  emirate: 'Emirat',
  county: 'County',
  parish: 'Gemeinde',
  island: 'Insel',
  department: 'Departement',
  region: 'Region',
  district: 'Bezirk',
  suburb: 'Vorort',
  post_town: 'Ort',
  eircode: 'Eircode',
  pin_code: 'Postleitzahl (PIN)',
  optional_field: '{label} (optional)',
  postal_code: 'Postleitzahl',
  zip_code: 'Postleitzahl',
  postal_placeholder: 'PLZ',
  select: 'Auswählen',
  saved_addresses: 'Gespeicherte Adressen',
  new_address: 'Neue Adresse',

  authenticate: 'Bestätigen Sie Ihre Zahlung',
  contacting_bank: 'Ihre Bank wird kontaktiert …',
  cancel: 'Abbrechen',
  can_close: 'Sie können diese Seite schließen.',

  incomplete: 'Bitte wählen Sie eine Zahlungsart.',
  incomplete_field: 'Diese Angabe ist unvollständig.',
  incomplete_number: 'Die Kartennummer ist unvollständig.',
  invalid_number: 'Die Kartennummer ist ungültig.',
  incomplete_expiry: 'Das Ablaufdatum der Karte ist unvollständig.',
  invalid_expiry_month: 'Der Ablaufmonat der Karte ist ungültig.',
  invalid_expiry_month_past: 'Das Ablaufdatum der Karte liegt in der Vergangenheit.',
  invalid_expiry_year: 'Das Ablaufjahr der Karte ist ungültig.',
  invalid_expiry_year_past: 'Das Ablaufjahr der Karte liegt in der Vergangenheit.',
  incomplete_cvc: 'Die Prüfnummer der Karte ist unvollständig.',
  invalid_cvc: 'Die Prüfnummer der Karte ist ungültig.',
  incomplete_zip: 'Die Postleitzahl ist unvollständig.',
  invalid_zip: 'Die Postleitzahl ist ungültig.',
  incomplete_email: 'Die E-Mail-Adresse ist unvollständig.',
  email_invalid: 'Die E-Mail-Adresse ist ungültig.',
  same_address: 'Wie die Lieferadresse',
  same_as_billing: 'Wie die Rechnungsadresse',
  billing_heading: 'Rechnungsadresse',
  invalid_phone: 'Die Telefonnummer ist ungültig.',
  po_box_refused: 'Bitte geben Sie eine Hausanschrift an, kein Postfach.',
  api_connection_error:
    'Der Zahlungsdienst ist nicht erreichbar. Bitte prüfen Sie Ihre Verbindung und versuchen Sie es erneut.',

  authentication_canceled:
    'Sie haben die Authentifizierung abgebrochen. Es wurde nichts abgebucht. Versuchen Sie es erneut oder wählen Sie eine andere Zahlungsart.',
  authentication_required:
    'Ihre Karte wurde abgelehnt. Für diese Zahlung müssen Sie sich authentifizieren.',
  card_declined: 'Ihre Karte wurde abgelehnt.',
  card_velocity_exceeded: 'Ihre Karte wurde abgelehnt, weil ihr Limit erreicht ist.',
  expired_card: 'Ihre Karte ist abgelaufen.',
  frame_unavailable:
    'Das Zahlungsformular reagiert nicht. Bitte laden Sie die Seite neu und versuchen Sie es noch einmal.',
  incorrect_cvc: 'Die Prüfnummer der Karte ist nicht korrekt.',
  incorrect_number: 'Die Kartennummer ist nicht korrekt.',
  insufficient_funds: 'Ihre Karte ist nicht ausreichend gedeckt.',
  payment_intent_action_required:
    'Die Zahlung wurde nicht abgeschlossen. Bitte versuchen Sie es erneut.',
  payment_intent_authentication_failure:
    'Wir konnten Ihre Zahlung nicht authentifizieren. Versuchen Sie es erneut oder wählen Sie eine andere Zahlungsart.',
  payment_intent_payment_attempt_expired:
    'Die Zahlung wurde nicht rechtzeitig abgeschlossen. Bitte versuchen Sie es erneut.',
  payment_method_provider_decline:
    'Die Zahlung wurde nicht genehmigt. Versuchen Sie es erneut oder wählen Sie eine andere Zahlungsart.',
  payment_outcome_unknown:
    'Wir konnten nicht feststellen, ob Ihre Zahlung erfolgreich war. Bitte prüfen Sie Ihre Bestellung, bevor Sie auf anderem Weg bezahlen.',
  processing_error:
    'Bei der Kartenverarbeitung ist ein Fehler aufgetreten. Bitte versuchen Sie es gleich noch einmal.',
  setup_intent_authentication_failure:
    'Wir konnten Ihre Karte nicht authentifizieren. Versuchen Sie es erneut oder verwenden Sie eine andere Karte.',
  setup_intent_setup_attempt_expired:
    'Ihre Karte wurde nicht rechtzeitig gespeichert. Bitte versuchen Sie es erneut.',
  test_mode_live_card:
    'Ihre Karte wurde abgelehnt. Dies ist eine Testzahlung, für die nur Testkarten akzeptiert werden.',

  sepa_debit: 'SEPA-Lastschrift',
  us_bank_account: 'US-Bankkonto',
  paper_check: 'Scheck per Post',

  account_number: 'Kontonummer',
  routing_number: 'Routing-Nummer',
  sort_code: 'Sort Code',
  account_type: 'Kontoart',
  checking: 'Girokonto',
  savings: 'Sparkonto',
  account_holder_type: 'Kontoinhaber',
  individual: 'Privatperson',
  company: 'Unternehmen',

  incomplete_iban: 'Die IBAN ist unvollständig.',
  invalid_iban: 'Die IBAN ist ungültig.',
  invalid_iban_start: 'Eine IBAN beginnt mit den zwei Buchstaben ihres Landes.',
  invalid_iban_country_code: 'Eine IBAN aus diesem Land kann hier nicht verwendet werden.',
  incomplete_account_number: 'Die Kontonummer ist unvollständig.',
  invalid_account_number: 'Die Kontonummer ist ungültig.',
  incomplete_routing_number: 'Die Routing-Nummer ist unvollständig.',
  invalid_routing_number: 'Die Routing-Nummer ist ungültig.',
  incomplete_sort_code: 'Der Sort Code ist unvollständig.',
  invalid_sort_code: 'Der Sort Code ist ungültig.',
  incomplete_bsb: 'Die BSB-Nummer ist unvollständig.',
  invalid_bsb: 'Die BSB-Nummer ist ungültig.',
  bank_account_unusable:
    'Dieses Bankkonto kann nicht belastet werden. Bitte verwenden Sie ein anderes.',

  qr_code_note: 'Sie erhalten einen QR-Code, den Sie mit Ihrem Smartphone scannen.',
  voucher_note:
    'Sie erhalten eine Zahlungsanleitung. Ihre Bestellung ist abgeschlossen, sobald die Zahlung eingeht.',
  microdeposit_note:
    'Um zu prüfen, ob das Konto Ihnen gehört, überweisen wir zunächst einen kleinen Betrag darauf.',

  sepa_debit_mandate:
    'Mit Ihrer Bestätigung ermächtigen Sie {business}, Zahlungen per Lastschrift von diesem Konto einzuziehen, und weisen Ihre Bank an, diese Lastschriften einzulösen. Innerhalb von 8 Wochen nach einer Belastung können Sie von Ihrer Bank zu deren Bedingungen eine Erstattung verlangen.',
  mandate_title: 'Lastschriftmandat',
  mandate_ended: 'Dieses Mandat ist erloschen.',
  accepted_on: 'Erteilt am',

  wechat_pay_title: 'Mit WeChat scannen',
  wechat_pay_text:
    'Öffnen Sie WeChat auf Ihrem Smartphone, scannen Sie diesen Code und geben Sie die Zahlung frei.',
  oxxo_title: 'In einer OXXO-Filiale bezahlen',
  oxxo_text:
    'Zeigen Sie diesen Zahlschein an der Kasse vor und bezahlen Sie {amount} in bar. Bewahren Sie den Beleg auf.',
  multibanco_title: 'Mit Multibanco bezahlen',
  multibanco_text:
    'Wählen Sie im Online-Banking oder am Geldautomaten die Zahlung von Dienstleistungen und geben Sie diese Daten ein.',
  paper_check_title: 'Scheck per Post senden',
  paper_check_text:
    'Stellen Sie einen Scheck über {amount} auf {business} aus und vermerken Sie darauf die Referenz.',
  microdeposit_title: 'Bestätigen Sie Ihr Bankkonto',
  microdeposit_text:
    'In ein bis zwei Tagen erscheint auf Ihrem Kontoauszug eine kleine Gutschrift mit einem sechsstelligen Code, der mit SM beginnt. Geben Sie ihn hier ein.',
  collect_title: 'Bankverbindung eingeben',

  entity: 'Empfängernummer',
  reference: 'Referenz',
  mail_to: 'Senden an',
  expires_on: 'Gültig bis',
  qr_code: 'QR-Code',
  barcode: 'Barcode',
  verification_code: 'Code',
  verify: 'Bestätigen',
  continue: 'Weiter',
  print: 'Drucken',
  close: 'Schließen',
  keep_page: 'Als Seite öffnen',

  payment_received: 'Ihre Zahlung ist eingegangen. Vielen Dank.',
  payment_pending: 'Ihre Zahlung wird bearbeitet.',
  payment_closed: 'Diese Zahlung ist nicht mehr möglich. Bitte kehren Sie zum Shop zurück.',
  account_verified: 'Ihr Konto ist bestätigt.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'Das ist nicht der Code der Gutschrift. Bitte prüfen Sie ihn und versuchen Sie es erneut.',
} satisfies Translation;
