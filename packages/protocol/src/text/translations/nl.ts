import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Betaalmethoden',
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
} satisfies Translation;
