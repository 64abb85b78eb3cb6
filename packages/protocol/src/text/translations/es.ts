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

  sepa_debit: 'Adeudo SEPA',
  us_bank_account: 'Cuenta de EE. UU.',
  paper_check: 'Cheque por correo',

  account_number: 'Número de cuenta',
  routing_number: 'Número de ruta',
  sort_code: 'Cód. sucursal',
  account_type: 'Tipo de cuenta',
  checking: 'Corriente',
  savings: 'Ahorros',
  account_holder_type: 'Titular',
  individual: 'Particular',
  company: 'Empresa',

  incomplete_iban: 'El IBAN está incompleto.',
  invalid_iban: 'El IBAN no es válido.',
  invalid_iban_start: 'Un IBAN empieza por las dos letras de su país.',
  invalid_iban_country_code: 'Aquí no se puede usar un IBAN de este país.',
  incomplete_account_number: 'El número de cuenta está incompleto.',
  invalid_account_number: 'El número de cuenta no es válido.',
  incomplete_routing_number: 'El número de ruta está incompleto.',
  invalid_routing_number: 'El número de ruta no es válido.',
  incomplete_sort_code: 'El código de sucursal está incompleto.',
  invalid_sort_code: 'El código de sucursal no es válido.',
  incomplete_bsb: 'El BSB está incompleto.',
  invalid_bsb: 'El BSB no es válido.',
  bank_account_unusable: 'No se pueden hacer cargos en esta cuenta bancaria. Use otra.',

  qr_code_note: 'Le mostraremos un código QR para que lo escanee con su teléfono.',
  voucher_note: 'Le mostraremos cómo pagar. Su pedido se completará cuando llegue el pago.',
  microdeposit_note:
    'Para comprobar que la cuenta es suya, primero haremos en ella un pequeño depósito.',

  sepa_debit_mandate:
    'Al confirmar, autoriza a {business} a ordenar a su banco adeudos en esta cuenta, y a su banco a cumplir esas órdenes. Puede solicitar un reembolso a su banco, según las condiciones de este, en las 8 semanas siguientes a un adeudo.',
  mandate_title: 'Orden de domiciliación',
  mandate_ended: 'Esta orden ya no está vigente.',
  accepted_on: 'Aceptada el',

  wechat_pay_title: 'Escanee con WeChat',
  wechat_pay_text: 'Abra WeChat en su teléfono, escanee este código y apruebe el pago.',
  oxxo_title: 'Pague en una tienda OXXO',
  oxxo_text:
    'Muestre esta ficha de pago en la caja y pague {amount} en efectivo. Conserve su comprobante.',
  multibanco_title: 'Pague con Multibanco',
  multibanco_text:
    'En su banca en línea o en un cajero automático, elija el pago de servicios e introduzca estos datos.',
  paper_check_title: 'Envíe un cheque por correo',
  paper_check_text:
    'Extienda un cheque por {amount} a nombre de {business} y anote en él la referencia.',
  microdeposit_title: 'Verifique su cuenta bancaria',
  microdeposit_text:
    'En uno o dos días verá en su extracto un pequeño depósito con un código de seis caracteres que empieza por SM. Introdúzcalo aquí.',
  collect_title: 'Indique su cuenta bancaria',

  entity: 'Entidad',
  reference: 'Referencia',
  mail_to: 'Enviar a',
  expires_on: 'Válido hasta',
  qr_code: 'Código QR',
  barcode: 'Código de barras',
  verification_code: 'Código',
  verify: 'Verificar',
  continue: 'Continuar',
  print: 'Imprimir',
  close: 'Cerrar',
  keep_page: 'Abrir como página',

  payment_received: 'Hemos recibido su pago. Gracias.',
  payment_pending: 'Su pago se está procesando.',
  payment_closed: 'Ya no es posible realizar este pago. Vuelva a la tienda.',
  account_verified: 'Su cuenta está verificada.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'Ese no es el código del depósito. Revíselo e inténtelo de nuevo.',
} satisfies Translation;
