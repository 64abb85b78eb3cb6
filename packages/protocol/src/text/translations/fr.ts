import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Moyens de paiement',
  more: 'Plus',
  more_methods: 'Autres moyens de paiement',
  card: 'Carte',
  card_number: 'Numéro de carte',
  expiry: 'Expiration',
  expiry_placeholder: 'MM / AA',
  cvc: 'Cryptogramme',
  cvc_placeholder: 'CVC',
  card_terms:
    'En enregistrant cette carte, vous autorisez {business} à la débiter pour de futurs paiements.',
  bank: 'Banque',
  bank_placeholder: 'À choisir à l’étape suivante',
  redirect_note:
    'Vous accéderez à une page sécurisée pour approuver le paiement, puis reviendrez ici.',

  saved: 'Enregistrées',
  save_card: 'Enregistrer cette carte pour mes prochains achats',
  expires: 'Expire fin {date}',
  remove: 'Supprimer',
  save_account: 'Enregistrer ce compte pour de prochains achats',
  expired: 'Expirée en {date}',
  default_method: 'Par défaut',
  show_all_saved: 'Afficher les {count}',
  remove_question: 'Supprimer {method} ?',
  remove_failed: 'Nous n’avons pas pu confirmer la suppression. Veuillez réessayer.',
  saved_method_gone: 'Ce moyen de paiement n’est plus enregistré. Choisissez-en un autre.',
  customer_session_expired:
    'Cette page est ouverte depuis un moment : vos moyens de paiement enregistrés sont masqués. Rechargez-la pour les utiliser ou les supprimer, ou saisissez vos informations de paiement.',

  name: 'Nom complet',
  first_name: 'Prénom',
  last_name: 'Nom',
  organization: 'Organisation',
  email: 'E-mail',
  phone: 'Numéro de téléphone',
  country: 'Pays',
  line1: 'Adresse',
  line2: 'Appartement, étage, etc. (facultatif)',
  city: 'Ville',
  state: 'État',
  province: 'Province',
  prefecture: 'Préfecture',
  emirate: 'Émirat',
  county: 'Comté',
  parish: 'Paroisse',
  island: 'Île',
  department: 'Département',
  region: 'Région',
  district: 'District',
  suburb: 'Localité',
  post_town: 'Ville',
  eircode: 'Eircode',
  pin_code: 'Code postal (PIN)',
  optional_field: '{label} (facultatif)',
  postal_code: 'Code postal',
  zip_code: 'Code postal',
  postal_placeholder: 'CP',
  select: 'Sélectionner',
  saved_addresses: 'Adresses enregistrées',
  new_address: 'Nouvelle adresse',

  authenticate: 'Authentifiez votre paiement',
  contacting_bank: 'Connexion à votre banque…',
  cancel: 'Annuler',
  can_close: 'Vous pouvez fermer cette page.',

  incomplete: 'Veuillez choisir un moyen de paiement.',
  incomplete_field: 'Ce champ est incomplet.',
  incomplete_number: 'Le numéro de carte est incomplet.',
  invalid_number: 'Le numéro de carte n’est pas valide.',
  incomplete_expiry: 'La date d’expiration de la carte est incomplète.',
  invalid_expiry_month: 'Le mois d’expiration de la carte n’est pas valide.',
  invalid_expiry_month_past: 'La date d’expiration de la carte est dépassée.',
  invalid_expiry_year: 'L’année d’expiration de la carte n’est pas valide.',
  invalid_expiry_year_past: 'L’année d’expiration de la carte est dépassée.',
  incomplete_cvc: 'Le cryptogramme de la carte est incomplet.',
  invalid_cvc: 'Le cryptogramme de la carte n’est pas valide.',
  incomplete_zip: 'Le code postal est incomplet.',
  invalid_zip: 'Le code postal n’est pas valide.',
  incomplete_email: 'L’adresse e-mail est incomplète.',
  email_invalid: 'L’adresse e-mail n’est pas valide.',
  same_address: 'Identique à l’adresse de livraison',
  same_as_billing: 'Identique à l’adresse de facturation',
  billing_heading: 'Adresse de facturation',
  invalid_phone: 'Le numéro de téléphone n’est pas valide.',
  po_box_refused: 'Veuillez indiquer une adresse physique, et non une boîte postale.',
  api_connection_error:
    'Impossible de joindre le service de paiement. Vérifiez votre connexion, puis réessayez.',

  authentication_canceled:
    'Vous avez annulé l’authentification et aucun montant n’a été débité. Réessayez ou choisissez un autre moyen de paiement.',
  authentication_required:
    'Votre carte a été refusée. Vous devez vous authentifier pour ce paiement.',
  card_declined: 'Votre carte a été refusée.',
  card_velocity_exceeded: 'Votre carte a été refusée, car son plafond est atteint.',
  expired_card: 'Votre carte a expiré.',
  frame_unavailable: 'Le formulaire de paiement ne répond pas. Actualisez la page, puis réessayez.',
  incorrect_cvc: 'Le cryptogramme de la carte est incorrect.',
  incorrect_number: 'Le numéro de carte est incorrect.',
  insufficient_funds: 'Le solde de votre carte est insuffisant.',
  payment_intent_action_required: 'Le paiement n’a pas abouti. Veuillez réessayer.',
  payment_intent_authentication_failure:
    'Nous n’avons pas pu authentifier votre paiement. Réessayez ou choisissez un autre moyen de paiement.',
  payment_intent_payment_attempt_expired:
    'Le paiement n’a pas été finalisé à temps. Veuillez réessayer.',
  payment_method_provider_decline:
    'Le paiement n’a pas été approuvé. Réessayez ou choisissez un autre moyen de paiement.',
  payment_outcome_unknown:
    'Nous n’avons pas pu déterminer si votre paiement a abouti. Vérifiez votre commande avant de payer autrement.',
  processing_error:
    'Une erreur est survenue lors du traitement de votre carte. Réessayez dans un instant.',
  setup_intent_authentication_failure:
    'Nous n’avons pas pu authentifier votre carte. Réessayez ou utilisez-en une autre.',
  setup_intent_setup_attempt_expired:
    'Votre carte n’a pas été enregistrée à temps. Veuillez réessayer.',
  test_mode_live_card:
    'Votre carte a été refusée. Il s’agit d’un paiement de test, qui n’accepte que les cartes de test.',

  sepa_debit: 'Prélèvement SEPA',
  us_bank_account: 'Compte américain',
  paper_check: 'Chèque par courrier',

  account_number: 'Numéro de compte',
  routing_number: 'Numéro de routage',
  sort_code: 'Code guichet',
  account_type: 'Type de compte',
  checking: 'Compte courant',
  savings: 'Compte d’épargne',
  account_holder_type: 'Titulaire',
  individual: 'Particulier',
  company: 'Entreprise',

  incomplete_iban: 'L’IBAN est incomplet.',
  invalid_iban: 'L’IBAN n’est pas valide.',
  invalid_iban_start: 'Un IBAN commence par les deux lettres de son pays.',
  invalid_iban_country_code: 'Un IBAN de ce pays ne peut pas être utilisé ici.',
  incomplete_account_number: 'Le numéro de compte est incomplet.',
  invalid_account_number: 'Le numéro de compte n’est pas valide.',
  incomplete_routing_number: 'Le numéro de routage est incomplet.',
  invalid_routing_number: 'Le numéro de routage n’est pas valide.',
  incomplete_sort_code: 'Le code guichet est incomplet.',
  invalid_sort_code: 'Le code guichet n’est pas valide.',
  incomplete_bsb: 'Le code BSB est incomplet.',
  invalid_bsb: 'Le code BSB n’est pas valide.',
  bank_account_unusable: 'Ce compte bancaire ne peut pas être débité. Utilisez-en un autre.',

  qr_code_note: 'Un code QR s’affichera, à scanner avec votre téléphone.',
  voucher_note:
    'Les instructions de paiement s’afficheront. Votre commande sera finalisée à la réception du paiement.',
  microdeposit_note:
    'Pour vérifier que ce compte vous appartient, nous y verserons d’abord une petite somme.',

  sepa_debit_mandate:
    'En confirmant, vous autorisez {business} à demander à votre banque de débiter ce compte, et votre banque à exécuter ces demandes. Vous pouvez demander un remboursement à votre banque, selon ses conditions, dans les 8 semaines qui suivent un prélèvement.',
  mandate_title: 'Mandat de prélèvement',
  mandate_ended: 'Ce mandat a pris fin.',
  accepted_on: 'Accepté le',

  wechat_pay_title: 'Scannez avec WeChat',
  wechat_pay_text:
    'Ouvrez WeChat sur votre téléphone, scannez ce code, puis approuvez le paiement.',
  oxxo_title: 'Payez dans un magasin OXXO',
  oxxo_text:
    'Présentez ce bon de paiement en caisse et réglez {amount} en espèces. Conservez votre reçu.',
  multibanco_title: 'Payez avec Multibanco',
  multibanco_text:
    'Dans votre banque en ligne ou à un distributeur, choisissez le paiement de services, puis saisissez ces informations.',
  paper_check_title: 'Envoyez un chèque',
  paper_check_text:
    'Établissez un chèque de {amount} à l’ordre de {business} et inscrivez-y la référence.',
  microdeposit_title: 'Vérifiez votre compte bancaire',
  microdeposit_text:
    'D’ici un jour ou deux, un petit versement figurera sur votre relevé, avec un code de six caractères commençant par SM. Saisissez ce code ici.',
  collect_title: 'Indiquez votre compte bancaire',

  entity: 'Entité',
  reference: 'Référence',
  mail_to: 'Envoyer à',
  expires_on: 'Valable jusqu’au',
  qr_code: 'Code QR',
  barcode: 'Code-barres',
  verification_code: 'Code',
  verify: 'Vérifier',
  continue: 'Continuer',
  print: 'Imprimer',
  close: 'Fermer',
  keep_page: 'Ouvrir la page',

  payment_received: 'Votre paiement a bien été reçu. Merci.',
  payment_pending: 'Votre paiement est en cours de traitement.',
  payment_closed: 'Ce paiement n’est plus possible. Retournez à la boutique.',
  account_verified: 'Votre compte est vérifié.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'Ce code n’est pas celui du versement. Vérifiez-le, puis réessayez.',
} satisfies Translation;
