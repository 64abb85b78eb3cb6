import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Moyens de paiement',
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
} satisfies Translation;
