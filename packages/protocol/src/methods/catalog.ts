import { card } from './card.ts';
import { auBecsDebit, bacsDebit, sepaDebit, usBankAccount } from './debits.ts';
import type { MethodDefinition } from './definition.ts';
import { multibanco, oxxo, paperCheck, wechatPay } from './instructed.ts';
import { alipay, bancontact, crypto, eps, giropay, ideal, p24 } from './redirects.ts';

/** Every method that Tillframe brings, in the order that it offers them. */
export const METHODS: readonly MethodDefinition[] = [
  card,
  ideal,
  sepaDebit,
  usBankAccount,
  bacsDebit,
  auBecsDebit,
  bancontact,
  eps,
  p24,
  giropay,
  multibanco,
  oxxo,
  alipay,
  wechatPay,
  crypto,
  paperCheck,
];
