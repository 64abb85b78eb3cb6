import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Métodos de pago',
  card: 'Tarjeta',
  card_number: 'Número de tarjeta',
  expiry: 'Vencimiento',
  expiry_placeholder: 'MM / AA',
  cvc: 'Cód. seguridad',
  cvc_placeholder: 'CVC',
  card_terms: 'Al guardar esta tarjeta, autoriza a {business} a cargar en ella futuros pagos.',
  bank: 'Banco',
  bank_placeholder: 'Elija en el siguiente paso',
  redirect_note: 'Le llevaremos a una página segura para aprobar el pago y después volverá aquí.',

  saved: 'Guardadas',
  save_card: 'Guardar esta tarjeta para futuras compras',
  expires: 'Vence: {date}',
  remove: 'Eliminar',

  name: 'Nombre completo',
  first_name: 'Nombre',
  last_name: 'Apellidos',
  organization: 'Organización',
  email: 'Correo electrónico',
  phone: 'Número de teléfono',
  country: 'País',
  line1: 'Dirección',
  line2: 'Apartamento, piso, etc. (opcional)',
  city: 'Ciudad',
  state: 'Estado',
  province: 'Provincia',
  prefecture: 'Prefectura',
  postal_code: 'Código postal',
  zip_code: 'Código postal',
  postal_placeholder: 'CP',
  select: 'Seleccionar',
  saved_addresses: 'Direcciones guardadas',
  new_address: 'Nueva dirección',

  authenticate: 'Autentique su pago',
  contacting_bank: 'Conectando con su banco…',
  cancel: 'Cancelar',
  can_close: 'Ya puede cerrar esta página.',

  incomplete: 'Elija un método de pago.',
  incomplete_field: 'Este campo está incompleto.',
  incomplete_number: 'El número de tarjeta está incompleto.',
  invalid_number: 'El número de tarjeta no es válido.',
  incomplete_expiry: 'La fecha de vencimiento de la tarjeta está incompleta.',
  invalid_expiry_month: 'El mes de vencimiento de la tarjeta no es válido.',
  invalid_expiry_month_past: 'La fecha de vencimiento de la tarjeta ya pasó.',
  invalid_expiry_year: 'El año de vencimiento de la tarjeta no es válido.',
  invalid_expiry_year_past: 'El año de vencimiento de la tarjeta ya pasó.',
  incomplete_cvc: 'El código de seguridad de la tarjeta está incompleto.',
  invalid_cvc: 'El código de seguridad de la tarjeta no es válido.',
  incomplete_zip: 'El código postal está incompleto.',
  invalid_zip: 'El código postal no es válido.',
  incomplete_email: 'El correo electrónico está incompleto.',
  email_invalid: 'El correo electrónico no es válido.',
  invalid_phone: 'El número de teléfono no es válido.',
  po_box_refused: 'Indique una dirección física, no un apartado postal.',
  api_connection_error:
    'No pudimos conectar con el servicio de pago. Revise su conexión e inténtelo de nuevo.',

  authentication_canceled:
    'Ha cancelado la autenticación y no se le ha cobrado nada. Inténtelo de nuevo o pague de otra forma.',
  authentication_required: 'Su tarjeta ha sido rechazada. Este pago requiere que se autentique.',
  card_declined: 'Su tarjeta ha sido rechazada.',
  card_velocity_exceeded: 'Su tarjeta ha sido rechazada porque ha alcanzado su límite.',
  expired_card: 'Su tarjeta está vencida.',
  frame_unavailable:
    'El formulario de pago no responde. Vuelva a cargar la página e inténtelo de nuevo.',
  incorrect_cvc: 'El código de seguridad de la tarjeta es incorrecto.',
  incorrect_number: 'El número de tarjeta es incorrecto.',
  insufficient_funds: 'Su tarjeta no tiene saldo suficiente.',
  payment_intent_action_required: 'El pago no se completó. Inténtelo de nuevo.',
  payment_intent_authentication_failure:
    'No pudimos autenticar su pago. Inténtelo de nuevo o pague de otra forma.',
  payment_intent_payment_attempt_expired: 'El pago no se completó a tiempo. Inténtelo de nuevo.',
  payment_method_provider_decline:
    'El pago no fue aprobado. Inténtelo de nuevo o pague de otra forma.',
  payment_outcome_unknown:
    'No pudimos saber si su pago se realizó. Revise su pedido antes de pagar de otra forma.',
  processing_error:
    'Se produjo un error al procesar su tarjeta. Inténtelo de nuevo en unos instantes.',
  setup_intent_authentication_failure:
    'No pudimos autenticar su tarjeta. Inténtelo de nuevo o use otra.',
  setup_intent_setup_attempt_expired: 'Su tarjeta no se guardó a tiempo. Inténtelo de nuevo.',
  test_mode_live_card:
    'Su tarjeta ha sido rechazada. Este es un pago de prueba y solo admite tarjetas de prueba.',
} satisfies Translation;
