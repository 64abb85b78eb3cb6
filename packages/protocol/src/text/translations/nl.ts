import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Betaalmethoden',
  more: 'Meer',
  more_methods: 'Meer betaalmethoden',
  card: 'Kaart',
  card_number: 'Kaartnummer',
  expiry: 'Vervaldatum',
  expiry_placeholder: 'MM / JJ',
  cvc: 'Beveiligingscode',
  cvc_placeholder: 'CVC',
  card_terms:
    'Als u deze kaart opslaat, geeft u {business} toestemming om er toekomstige betalingen van af te schrijven.',
  bank: 'Bank',
  bank_placeholder: 'Kies in de volgende stap',
  redirect_note:
    'U gaat naar een beveiligde pagina om de betaling goed te keuren en komt daarna hier terug.',

  saved: 'Opgeslagen',
  save_card: 'Deze kaart opslaan voor volgende aankopen',
  expires: 'Geldig t/m {date}',
  remove: 'Verwijderen',
  save_account: 'Deze rekening opslaan voor volgende aankopen',
  expired: 'Verlopen {date}',
  default_method: 'Standaard',
  show_all_saved: 'Alle {count} tonen',
  remove_question: '{method} verwijderen?',
  remove_failed: 'We konden het verwijderen niet bevestigen. Probeer het opnieuw.',
  saved_method_gone: 'Die betaalmethode is niet meer opgeslagen. Kies een andere.',
  customer_session_expired:
    'Deze pagina staat al een tijdje open, daarom zijn je opgeslagen betaalmethoden verborgen. Laad de pagina opnieuw om ze te gebruiken of te verwijderen, of vul je betaalgegevens in.',

  name: 'Volledige naam',
  first_name: 'Voornaam',
  last_name: 'Achternaam',
  organization: 'Organisatie',
  email: 'E-mailadres',
  phone: 'Telefoonnummer',
  country: 'Land',
  line1: 'Adres',
  line2: 'Appartement, verdieping enz. (optioneel)',
  city: 'Plaats',
  state: 'Staat',
  province: 'Provincie',
  prefecture: 'Prefectuur',
  emirate: 'Emiraat',
  county: 'Graafschap',
  parish: 'Parochie',
  island: 'Eiland',
  department: 'Departement',
  region: 'Regio',
  district: 'District',
  suburb: 'Wijk of plaats',
  post_town: 'Plaats',
  eircode: 'Eircode',
  pin_code: 'Postcode (PIN)',
  optional_field: '{label} (optioneel)',
  postal_code: 'Postcode',
  zip_code: 'Postcode',
  postal_placeholder: 'PC',
  select: 'Selecteer',
  saved_addresses: 'Opgeslagen adressen',
  new_address: 'Nieuw adres',

  authenticate: 'Verifieer uw betaling',
  contacting_bank: 'Verbinden met uw bank…',
  cancel: 'Annuleren',
  can_close: 'U kunt deze pagina sluiten.',

  incomplete: 'Kies een betaalmethode.',
  incomplete_field: 'Dit veld is niet volledig ingevuld.',
  incomplete_number: 'Het kaartnummer is onvolledig.',
  invalid_number: 'Het kaartnummer is ongeldig.',
  incomplete_expiry: 'De vervaldatum van de kaart is onvolledig.',
  invalid_expiry_month: 'De vervalmaand van de kaart is ongeldig.',
  invalid_expiry_month_past: 'De vervaldatum van de kaart is al verstreken.',
  invalid_expiry_year: 'Het vervaljaar van de kaart is ongeldig.',
  invalid_expiry_year_past: 'Het vervaljaar van de kaart is al verstreken.',
  incomplete_cvc: 'De beveiligingscode van de kaart is onvolledig.',
  invalid_cvc: 'De beveiligingscode van de kaart is ongeldig.',
  incomplete_zip: 'De postcode is onvolledig.',
  invalid_zip: 'De postcode is ongeldig.',
  incomplete_email: 'Het e-mailadres is onvolledig.',
  email_invalid: 'Het e-mailadres is ongeldig.',
  same_address: 'Hetzelfde als het bezorgadres',
  same_as_billing: 'Hetzelfde als het factuuradres',
  billing_heading: 'Factuuradres',
  invalid_phone: 'Het telefoonnummer is ongeldig.',
  po_box_refused: 'Vul een straat en huisnummer in, geen postbus.',
  api_connection_error:
    'We konden de betaaldienst niet bereiken. Controleer uw verbinding en probeer het opnieuw.',

  authentication_canceled:
    'U hebt de verificatie geannuleerd en er is niets afgeschreven. Probeer het opnieuw of betaal op een andere manier.',
  authentication_required:
    'Uw kaart is geweigerd. Voor deze betaling moet u uw identiteit bevestigen.',
  card_declined: 'Uw kaart is geweigerd.',
  card_velocity_exceeded: 'Uw kaart is geweigerd omdat de limiet is bereikt.',
  expired_card: 'Uw kaart is verlopen.',
  frame_unavailable:
    'Het betaalformulier reageert niet. Vernieuw de pagina en probeer het nog eens.',
  incorrect_cvc: 'De beveiligingscode van de kaart klopt niet.',
  incorrect_number: 'Het kaartnummer klopt niet.',
  insufficient_funds: 'Er staat onvoldoende saldo op uw kaart.',
  payment_intent_action_required: 'De betaling is niet afgerond. Probeer het opnieuw.',
  payment_intent_authentication_failure:
    'We konden uw betaling niet verifiëren. Probeer het opnieuw of betaal op een andere manier.',
  payment_intent_payment_attempt_expired:
    'De betaling is niet op tijd afgerond. Probeer het opnieuw.',
  payment_method_provider_decline:
    'De betaling is niet goedgekeurd. Probeer het opnieuw of betaal op een andere manier.',
  payment_outcome_unknown:
    'We konden niet nagaan of uw betaling is gelukt. Controleer uw bestelling voordat u op een andere manier betaalt.',
  processing_error:
    'Er ging iets mis bij het verwerken van uw kaart. Probeer het zo meteen opnieuw.',
  setup_intent_authentication_failure:
    'We konden uw kaart niet verifiëren. Probeer het opnieuw of gebruik een andere kaart.',
  setup_intent_setup_attempt_expired: 'Uw kaart is niet op tijd opgeslagen. Probeer het opnieuw.',
  test_mode_live_card:
    'Uw kaart is geweigerd. Dit is een testbetaling, waarvoor alleen testkaarten werken.',

  sepa_debit: 'SEPA-incasso',
  us_bank_account: 'Bankrekening VS',
  paper_check: 'Cheque per post',

  account_number: 'Rekeningnummer',
  routing_number: 'Routingnummer',
  sort_code: 'Sortcode',
  account_type: 'Soort rekening',
  checking: 'Betaalrekening',
  savings: 'Spaarrekening',
  account_holder_type: 'Rekeninghouder',
  individual: 'Particulier',
  company: 'Bedrijf',

  incomplete_iban: 'Het IBAN is onvolledig.',
  invalid_iban: 'Het IBAN is ongeldig.',
  invalid_iban_start: 'Een IBAN begint met de twee letters van het land.',
  invalid_iban_country_code: 'Een IBAN uit dit land kan hier niet worden gebruikt.',
  incomplete_account_number: 'Het rekeningnummer is onvolledig.',
  invalid_account_number: 'Het rekeningnummer is ongeldig.',
  incomplete_routing_number: 'Het routingnummer is onvolledig.',
  invalid_routing_number: 'Het routingnummer is ongeldig.',
  incomplete_sort_code: 'De sortcode is onvolledig.',
  invalid_sort_code: 'De sortcode is ongeldig.',
  incomplete_bsb: 'De BSB-code is onvolledig.',
  invalid_bsb: 'De BSB-code is ongeldig.',
  bank_account_unusable:
    'Van deze bankrekening kan niet worden afgeschreven. Gebruik een andere rekening.',

  qr_code_note: 'U krijgt een QR-code te zien die u met uw telefoon scant.',
  voucher_note:
    'U krijgt te zien hoe u betaalt. Uw bestelling is afgerond zodra de betaling binnen is.',
  microdeposit_note:
    'Om te controleren of de rekening van u is, maken we er eerst een klein bedrag naar over.',

  sepa_debit_mandate:
    'Als u bevestigt, machtigt u {business} om uw bank incasso-opdrachten voor deze rekening te geven, en uw bank om die uit te voeren. U kunt uw bank binnen 8 weken na een afschrijving om terugboeking vragen, volgens de voorwaarden van de bank.',
  mandate_title: 'Incassomachtiging',
  mandate_ended: 'Deze machtiging is beëindigd.',
  accepted_on: 'Afgegeven op',

  wechat_pay_title: 'Scan met WeChat',
  wechat_pay_text: 'Open WeChat op uw telefoon, scan deze code en keur de betaling goed.',
  oxxo_title: 'Betaal in een OXXO-winkel',
  oxxo_text:
    'Laat deze betaalbon zien bij de kassa en betaal {amount} contant. Bewaar uw kassabon.',
  multibanco_title: 'Betaal met Multibanco',
  multibanco_text:
    'Kies in internetbankieren of bij een geldautomaat voor het betalen van een dienst en vul deze gegevens in.',
  paper_check_title: 'Stuur een cheque',
  paper_check_text:
    'Schrijf een cheque van {amount} uit aan {business} en vermeld daarop het kenmerk.',
  microdeposit_title: 'Verifieer uw bankrekening',
  microdeposit_text:
    'Over een of twee dagen ziet u op uw afschrift een kleine bijschrijving met een code van zes tekens die met SM begint. Vul die code hier in.',
  collect_title: 'Vul uw bankgegevens in',

  entity: 'Entiteit',
  reference: 'Kenmerk',
  mail_to: 'Sturen naar',
  expires_on: 'Geldig tot',
  qr_code: 'QR-code',
  barcode: 'Streepjescode',
  verification_code: 'Code',
  verify: 'Verifiëren',
  continue: 'Doorgaan',
  print: 'Afdrukken',
  close: 'Sluiten',
  keep_page: 'Openen als pagina',

  payment_received: 'Uw betaling is ontvangen. Bedankt.',
  payment_pending: 'Uw betaling wordt verwerkt.',
  payment_closed: 'Deze betaling is niet meer mogelijk. Ga terug naar de winkel.',
  account_verified: 'Uw rekening is geverifieerd.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'Dit is niet de code van de bijschrijving. Controleer de code en probeer het opnieuw.',
} satisfies Translation;
