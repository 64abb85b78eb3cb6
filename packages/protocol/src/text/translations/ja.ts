import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'お支払い方法',
  card: 'カード',
  card_number: 'カード番号',
  expiry: '有効期限',
  expiry_placeholder: '月 / 年',
  cvc: 'セキュリティコード',
  cvc_placeholder: 'CVC',
  card_terms:
    'このカードを保存すると、{business}が今後のお支払いをこのカードに請求することに同意したものとみなされます。',
  bank: '銀行',
  bank_placeholder: '次のステップで選択',
  redirect_note: '安全なページに移動します。お支払いを承認すると、こちらに戻ります。',

  saved: '保存済み',
  save_card: '次回以降のお買い物のためにこのカードを保存する',
  expires: '有効期限 {date}',
  remove: '削除',

  name: '氏名',
  first_name: '名',
  last_name: '姓',
  organization: '会社名・団体名',
  email: 'メールアドレス',
  phone: '電話番号',
  country: '国',
  line1: '住所',
  line2: '建物名・部屋番号など（任意）',
  city: '市区町村',
  state: '州',
  province: '州・省',
  prefecture: '都道府県',
  postal_code: '郵便番号',
  zip_code: '郵便番号',
  postal_placeholder: '〒',
  select: '選択してください',
  saved_addresses: '保存済みの住所',
  new_address: '新しい住所',

  authenticate: 'お支払いの本人認証',
  contacting_bank: 'カード発行会社に接続しています…',
  cancel: 'キャンセル',
  can_close: 'このページは閉じていただけます。',

  incomplete: 'お支払い方法を選択してください。',
  incomplete_field: 'この項目の入力が完了していません。',
  incomplete_number: 'カード番号を最後まで入力してください。',
  invalid_number: 'カード番号が無効です。',
  incomplete_expiry: 'カードの有効期限を最後まで入力してください。',
  invalid_expiry_month: 'カードの有効期限の月が無効です。',
  invalid_expiry_month_past: 'カードの有効期限が過去の日付になっています。',
  invalid_expiry_year: 'カードの有効期限の年が無効です。',
  invalid_expiry_year_past: 'カードの有効期限が過去の年になっています。',
  incomplete_cvc: 'セキュリティコードを最後まで入力してください。',
  invalid_cvc: 'セキュリティコードが無効です。',
  incomplete_zip: '郵便番号を最後まで入力してください。',
  invalid_zip: '郵便番号が無効です。',
  incomplete_email: 'メールアドレスを最後まで入力してください。',
  email_invalid: 'メールアドレスが無効です。',
  invalid_phone: '電話番号が無効です。',
  po_box_refused: '私書箱ではなく、番地を含む住所を入力してください。',
  api_connection_error:
    '決済サービスに接続できませんでした。通信環境をご確認のうえ、もう一度お試しください。',

  authentication_canceled:
    '本人認証がキャンセルされたため、請求は発生していません。もう一度お試しいただくか、別の方法でお支払いください。',
  authentication_required: 'カードが承認されませんでした。このお支払いには本人認証が必要です。',
  card_declined: 'カードが承認されませんでした。',
  card_velocity_exceeded: 'ご利用限度に達しているため、カードが承認されませんでした。',
  expired_card: 'カードの有効期限が切れています。',
  frame_unavailable:
    'お支払いフォームが応答していません。ページを再読み込みして、もう一度お試しください。',
  incorrect_cvc: 'セキュリティコードが正しくありません。',
  incorrect_number: 'カード番号が正しくありません。',
  insufficient_funds: 'カードの残高が不足しています。',
  payment_intent_action_required: 'お支払いが完了しませんでした。もう一度お試しください。',
  payment_intent_authentication_failure:
    'お支払いの本人認証ができませんでした。もう一度お試しいただくか、別の方法でお支払いください。',
  payment_intent_payment_attempt_expired:
    '時間内にお支払いが完了しませんでした。もう一度お試しください。',
  payment_method_provider_decline:
    'お支払いが承認されませんでした。もう一度お試しいただくか、別の方法でお支払いください。',
  payment_outcome_unknown:
    'お支払いが完了したかどうかを確認できませんでした。別の方法でお支払いになる前に、ご注文の状況をご確認ください。',
  processing_error:
    'カードの処理中にエラーが発生しました。少し待ってから、もう一度お試しください。',
  setup_intent_authentication_failure:
    'カードを認証できませんでした。もう一度お試しいただくか、別のカードをご利用ください。',
  setup_intent_setup_attempt_expired:
    '時間内にカードの保存が完了しませんでした。もう一度お試しください。',
  test_mode_live_card:
    'カードが承認されませんでした。これはテスト決済のため、テスト用カードのみご利用いただけます。',
} satisfies Translation;
