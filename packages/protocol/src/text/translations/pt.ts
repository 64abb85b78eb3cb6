import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'Formas de pagamento',
  more: 'Mais',
  more_methods: 'Mais formas de pagamento',
  card: 'Cartão',
  card_number: 'Número do cartão',
  expiry: 'Validade',
  expiry_placeholder: 'MM / AA',
  cvc: 'Cód. segurança',
  cvc_placeholder: 'CVC',
  card_terms:
    'Ao guardar este cartão, autoriza {business} a usá-lo para cobrar pagamentos futuros.',
  bank: 'Banco',
  bank_placeholder: 'Escolha no próximo passo',
  redirect_note:
    'Vamos abrir uma página segura para a aprovação do pagamento e, depois, voltar aqui.',

  saved: 'Guardados',
  save_card: 'Guardar este cartão para compras futuras',
  expires: 'Válido até {date}',
  remove: 'Remover',

  name: 'Nome completo',
  first_name: 'Nome',
  last_name: 'Sobrenome',
  organization: 'Organização',
  email: 'E-mail',
  phone: 'Número de telefone',
  country: 'País',
  line1: 'Endereço',
  line2: 'Apartamento, andar, etc. (opcional)',
  city: 'Cidade',
  state: 'Estado',
  province: 'Província',
  prefecture: 'Prefeitura',
  postal_code: 'Código postal',
  zip_code: 'Código postal',
  postal_placeholder: 'CEP',
  select: 'Selecionar',
  saved_addresses: 'Endereços guardados',
  new_address: 'Novo endereço',

  authenticate: 'Autentique o seu pagamento',
  contacting_bank: 'Em comunicação com o seu banco…',
  cancel: 'Cancelar',
  can_close: 'Já pode fechar esta página.',

  incomplete: 'Escolha uma forma de pagamento.',
  incomplete_field: 'Este campo está incompleto.',
  incomplete_number: 'O número do cartão está incompleto.',
  invalid_number: 'O número do cartão é inválido.',
  incomplete_expiry: 'A data de validade do cartão está incompleta.',
  invalid_expiry_month: 'O mês de validade do cartão é inválido.',
  invalid_expiry_month_past: 'A data de validade do cartão já passou.',
  invalid_expiry_year: 'O ano de validade do cartão é inválido.',
  invalid_expiry_year_past: 'O ano de validade do cartão já passou.',
  incomplete_cvc: 'O código de segurança do cartão está incompleto.',
  invalid_cvc: 'O código de segurança do cartão é inválido.',
  incomplete_zip: 'O código postal está incompleto.',
  invalid_zip: 'O código postal é inválido.',
  incomplete_email: 'O endereço de e-mail está incompleto.',
  email_invalid: 'O endereço de e-mail é inválido.',
  same_address: 'Igual ao endereço de entrega',
  invalid_phone: 'O número de telefone é inválido.',
  po_box_refused: 'Indique um endereço com rua e número, não uma caixa postal.',
  api_connection_error:
    'Não foi possível comunicar com o serviço de pagamento. Verifique o acesso à internet e tente novamente.',

  authentication_canceled:
    'A autenticação foi cancelada e nada foi cobrado. Tente novamente ou pague de outra forma.',
  authentication_required: 'O seu cartão foi recusado. Este pagamento exige a sua autenticação.',
  card_declined: 'O seu cartão foi recusado.',
  card_velocity_exceeded: 'O seu cartão foi recusado porque atingiu o limite.',
  expired_card: 'O seu cartão expirou.',
  frame_unavailable: 'O formulário de pagamento não responde. Atualize a página e tente novamente.',
  incorrect_cvc: 'O código de segurança do cartão está incorreto.',
  incorrect_number: 'O número do cartão está incorreto.',
  insufficient_funds: 'O seu cartão não tem saldo suficiente.',
  payment_intent_action_required: 'O pagamento não foi concluído. Tente novamente.',
  payment_intent_authentication_failure:
    'Não foi possível autenticar o pagamento. Tente novamente ou pague de outra forma.',
  payment_intent_payment_attempt_expired: 'O pagamento não foi concluído a tempo. Tente novamente.',
  payment_method_provider_decline:
    'O pagamento não foi aprovado. Tente novamente ou pague de outra forma.',
  payment_outcome_unknown:
    'Não foi possível saber se o pagamento foi efetuado. Verifique o seu pedido antes de pagar de outra forma.',
  processing_error: 'Ocorreu um erro ao processar o seu cartão. Tente novamente daqui a pouco.',
  setup_intent_authentication_failure:
    'Não foi possível autenticar o seu cartão. Tente novamente ou use outro.',
  setup_intent_setup_attempt_expired: 'O seu cartão não foi guardado a tempo. Tente novamente.',
  test_mode_live_card:
    'O seu cartão foi recusado. Este é um pagamento de teste e só aceita cartões de teste.',

  sepa_debit: 'Débito SEPA',
  us_bank_account: 'Conta nos EUA',
  paper_check: 'Cheque por correio',

  account_number: 'Número da conta',
  routing_number: 'Número ABA',
  sort_code: 'Sort code',
  account_type: 'Tipo de conta',
  checking: 'Conta corrente',
  savings: 'Poupança',
  account_holder_type: 'Titular da conta',
  individual: 'Particular',
  company: 'Empresa',

  incomplete_iban: 'O IBAN está incompleto.',
  invalid_iban: 'O IBAN é inválido.',
  invalid_iban_start: 'Um IBAN começa com as duas letras do seu país.',
  invalid_iban_country_code: 'Não é possível usar aqui um IBAN deste país.',
  incomplete_account_number: 'O número da conta está incompleto.',
  invalid_account_number: 'O número da conta é inválido.',
  incomplete_routing_number: 'O número ABA está incompleto.',
  invalid_routing_number: 'O número ABA é inválido.',
  incomplete_sort_code: 'O sort code está incompleto.',
  invalid_sort_code: 'O sort code é inválido.',
  incomplete_bsb: 'O BSB está incompleto.',
  invalid_bsb: 'O BSB é inválido.',
  bank_account_unusable: 'Não é possível debitar esta conta bancária. Use outra.',

  qr_code_note: 'Vamos mostrar um código QR para ler com o seu telefone.',
  voucher_note:
    'Vamos mostrar como pagar. O seu pedido fica concluído quando o pagamento for recebido.',
  microdeposit_note:
    'Para verificar que a conta é sua, vamos primeiro fazer nela um pequeno depósito.',

  sepa_debit_mandate:
    'Ao confirmar, autoriza {business} a dar instruções ao seu banco para debitar esta conta, e o seu banco a cumpri-las. Pode pedir um reembolso ao seu banco, nas condições deste, no prazo de 8 semanas após um débito.',
  mandate_title: 'Autorização de débito direto',
  mandate_ended: 'Esta autorização já não está em vigor.',
  accepted_on: 'Autorizado em',

  wechat_pay_title: 'Leia com o WeChat',
  wechat_pay_text: 'Abra o WeChat no seu telefone, leia este código e aprove o pagamento.',
  oxxo_title: 'Pague numa loja OXXO',
  oxxo_text:
    'Apresente esta guia de pagamento na caixa e pague {amount} em dinheiro. Guarde o recibo.',
  multibanco_title: 'Pague com Multibanco',
  multibanco_text:
    'No seu banco online ou num caixa automático, escolha o pagamento de serviços e insira estes dados.',
  paper_check_title: 'Envie um cheque por correio',
  paper_check_text:
    'Passe um cheque de {amount} à ordem de {business} e escreva nele a referência.',
  microdeposit_title: 'Verifique a sua conta bancária',
  microdeposit_text:
    'Dentro de um ou dois dias, verá no seu extrato um pequeno depósito com um código de seis caracteres que começa por SM. Insira-o aqui.',
  collect_title: 'Indique a sua conta bancária',

  entity: 'Entidade',
  reference: 'Referência',
  mail_to: 'Enviar para',
  expires_on: 'Válido até',
  qr_code: 'Código QR',
  barcode: 'Código de barras',
  verification_code: 'Código',
  verify: 'Verificar',
  continue: 'Continuar',
  print: 'Imprimir',
  close: 'Fechar',
  keep_page: 'Abrir como página',

  payment_received: 'O seu pagamento foi recebido. Obrigado.',
  payment_pending: 'O seu pagamento está em processamento.',
  payment_closed: 'Já não é possível fazer este pagamento. Volte à loja.',
  account_verified: 'A sua conta foi verificada.',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    'Esse não é o código do depósito. Verifique-o e tente novamente.',
} satisfies Translation;
