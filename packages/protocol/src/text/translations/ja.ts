import type { Translation } from '../translation.ts';

export default {
  payment_methods: 'お支払い方法',
  more: 'その他',
  more_methods: 'その他の支払い方法',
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
  same_address: '配送先住所と同じ',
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

  sepa_debit: 'SEPA口座振替',
  us_bank_account: '米国の銀行口座',
  paper_check: '小切手の郵送',

  account_number: '口座番号',
  routing_number: 'ルーティング番号',
  sort_code: 'ソートコード',
  account_type: '口座種別',
  checking: '当座預金',
  savings: '普通預金',
  account_holder_type: '口座名義人の区分',
  individual: '個人',
  company: '法人',

  incomplete_iban: 'IBANを最後まで入力してください。',
  invalid_iban: 'IBANが無効です。',
  invalid_iban_start: 'IBANは国を表すアルファベット2文字で始まります。',
  invalid_iban_country_code: 'この国のIBANはここではご利用いただけません。',
  incomplete_account_number: '口座番号を最後まで入力してください。',
  invalid_account_number: '口座番号が無効です。',
  incomplete_routing_number: 'ルーティング番号を最後まで入力してください。',
  invalid_routing_number: 'ルーティング番号が無効です。',
  incomplete_sort_code: 'ソートコードを最後まで入力してください。',
  invalid_sort_code: 'ソートコードが無効です。',
  incomplete_bsb: 'BSBを最後まで入力してください。',
  invalid_bsb: 'BSBが無効です。',
  bank_account_unusable: 'この銀行口座からは引き落としができません。別の口座をご利用ください。',

  qr_code_note: 'QRコードが表示されますので、スマートフォンで読み取ってください。',
  voucher_note: 'お支払いの手順が表示されます。ご入金をもってご注文が完了します。',
  microdeposit_note: 'ご本人の口座であることを確認するため、最初に少額を入金します。',

  sepa_debit_mandate:
    '確定すると、{business}がお客様の銀行にこの口座からの引き落としを依頼すること、および銀行がその依頼に従うことに同意したものとみなされます。引き落としから8週間以内であれば、銀行の規定に基づき、銀行に返金を請求できます。',
  mandate_title: '口座振替の同意書',
  mandate_ended: 'この口座振替の同意は終了しています。',
  accepted_on: '同意日',

  wechat_pay_title: 'WeChatでスキャン',
  wechat_pay_text:
    'スマートフォンでWeChatを開き、このコードを読み取って、お支払いを承認してください。',
  oxxo_title: 'OXXOの店舗でお支払い',
  oxxo_text:
    'レジでこの払込票を提示し、{amount}を現金でお支払いください。レシートは保管してください。',
  multibanco_title: 'Multibancoでお支払い',
  multibanco_text:
    'インターネットバンキングまたはATMでサービス料金の支払いを選択し、こちらの情報を入力してください。',
  paper_check_title: '小切手を郵送',
  paper_check_text: '{business}宛てに{amount}の小切手を作成し、参照番号を記入してください。',
  microdeposit_title: '銀行口座の確認',
  microdeposit_text:
    '1～2日後に、少額の入金とSMで始まる6文字のコードが口座の明細に記載されます。そのコードをこちらに入力してください。',
  collect_title: '銀行口座の入力',

  entity: '収納機関番号',
  reference: '参照番号',
  mail_to: '郵送先',
  expires_on: '有効期限',
  qr_code: 'QRコード',
  barcode: 'バーコード',
  verification_code: 'コード',
  verify: '確認',
  continue: '続ける',
  print: '印刷',
  close: '閉じる',
  keep_page: 'ページで開く',

  payment_received: 'ご入金を確認しました。ありがとうございます。',
  payment_pending: 'お支払いを処理しています。',
  payment_closed: 'このお支払いの受付は終了しました。ショップにお戻りください。',
  account_verified: '口座の確認が完了しました。',
  payment_method_microdeposit_verification_descriptor_code_mismatch:
    '入金明細のコードと一致しません。ご確認のうえ、もう一度お試しください。',
} satisfies Translation;
