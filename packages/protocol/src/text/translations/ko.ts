import type { Translation } from '../translation.ts';

export default {
  payment_methods: '결제 수단',
  card: '카드',
  card_number: '카드 번호',
  expiry: '유효기간',
  expiry_placeholder: '월 / 년',
  cvc: '보안 코드',
  cvc_placeholder: 'CVC',
  card_terms:
    '이 카드를 저장하면 {business}에서 향후 결제 대금을 이 카드로 청구하는 데 동의하게 됩니다.',
  bank: '은행',
  bank_placeholder: '다음 단계에서 선택',
  redirect_note: '보안 페이지로 이동하여 결제를 승인한 후 이곳으로 돌아옵니다.',

  saved: '저장된 카드',
  save_card: '다음 구매를 위해 이 카드 저장',
  expires: '유효기간 {date}',
  remove: '삭제',

  name: '성명',
  first_name: '이름',
  last_name: '성',
  organization: '회사/단체명',
  email: '이메일',
  phone: '전화번호',
  country: '국가',
  line1: '주소',
  line2: '동, 호수 등 상세 주소(선택)',
  city: '도시',
  state: '주',
  province: '주/도',
  prefecture: '도도부현',
  postal_code: '우편번호',
  zip_code: '우편번호',
  postal_placeholder: '우편',
  select: '선택',
  saved_addresses: '저장된 주소',
  new_address: '새 주소',

  authenticate: '결제 본인 인증',
  contacting_bank: '카드사에 연결하는 중…',
  cancel: '취소',
  can_close: '이 페이지를 닫으셔도 됩니다.',

  incomplete: '결제 수단을 선택해 주세요.',
  incomplete_field: '이 항목의 입력을 완료해 주세요.',
  incomplete_number: '카드 번호를 끝까지 입력해 주세요.',
  invalid_number: '카드 번호가 유효하지 않습니다.',
  incomplete_expiry: '카드 유효기간을 끝까지 입력해 주세요.',
  invalid_expiry_month: '카드 유효기간의 월이 올바르지 않습니다.',
  invalid_expiry_month_past: '카드 유효기간이 이미 지난 날짜입니다.',
  invalid_expiry_year: '카드 유효기간의 연도가 올바르지 않습니다.',
  invalid_expiry_year_past: '카드 유효기간이 이미 지난 연도입니다.',
  incomplete_cvc: '카드 보안 코드를 끝까지 입력해 주세요.',
  invalid_cvc: '카드 보안 코드가 유효하지 않습니다.',
  incomplete_zip: '우편번호를 끝까지 입력해 주세요.',
  invalid_zip: '우편번호가 올바르지 않습니다.',
  incomplete_email: '이메일 주소를 끝까지 입력해 주세요.',
  email_invalid: '이메일 주소가 올바르지 않습니다.',
  invalid_phone: '전화번호가 올바르지 않습니다.',
  po_box_refused: '사서함이 아닌 도로명 주소를 입력해 주세요.',
  api_connection_error:
    '결제 서비스에 연결하지 못했습니다. 연결 상태를 확인한 후 다시 시도해 주세요.',

  authentication_canceled:
    '인증을 취소하여 금액이 청구되지 않았습니다. 다시 시도하거나 다른 수단으로 결제해 주세요.',
  authentication_required: '카드 승인이 거절되었습니다. 이 결제에는 본인 인증이 필요합니다.',
  card_declined: '카드 승인이 거절되었습니다.',
  card_velocity_exceeded: '이용 한도에 도달하여 카드 승인이 거절되었습니다.',
  expired_card: '카드 유효기간이 만료되었습니다.',
  frame_unavailable: '결제창이 응답하지 않습니다. 페이지를 새로고침한 후 다시 시도해 주세요.',
  incorrect_cvc: '카드 보안 코드가 올바르지 않습니다.',
  incorrect_number: '카드 번호가 올바르지 않습니다.',
  insufficient_funds: '카드 잔액이 부족합니다.',
  payment_intent_action_required: '결제가 완료되지 않았습니다. 다시 시도해 주세요.',
  payment_intent_authentication_failure:
    '결제를 인증하지 못했습니다. 다시 시도하거나 다른 수단으로 결제해 주세요.',
  payment_intent_payment_attempt_expired:
    '제한 시간 내에 결제가 완료되지 않았습니다. 다시 시도해 주세요.',
  payment_method_provider_decline:
    '결제가 승인되지 않았습니다. 다시 시도하거나 다른 수단으로 결제해 주세요.',
  payment_outcome_unknown:
    '결제 완료 여부를 확인하지 못했습니다. 다른 수단으로 결제하기 전에 주문 내역을 확인해 주세요.',
  processing_error: '카드 처리 중 오류가 발생했습니다. 잠시 후 다시 시도해 주세요.',
  setup_intent_authentication_failure:
    '카드를 인증하지 못했습니다. 다시 시도하거나 다른 카드를 사용해 주세요.',
  setup_intent_setup_attempt_expired:
    '제한 시간 내에 카드가 저장되지 않았습니다. 다시 시도해 주세요.',
  test_mode_live_card:
    '카드 승인이 거절되었습니다. 테스트 결제이므로 테스트 카드만 사용할 수 있습니다.',
} satisfies Translation;
