import { html } from 'lit/html.js';
import type { Brand } from './number.ts';

/** Plain lettering of our own, not the networks' logos. */
const BADGE_TEXT: Record<string, string> = {
  'american-express': 'AMEX',
  'diners-club': 'DINERS',
  discover: 'DISC',
  hipercard: 'HIPER',
  maestro: 'MAESTRO',
  mastercard: 'MC',
  unionpay: 'UNION',
};

export function brandIcon(brand: Brand) {
  if (!brand) {
    return html`<svg class="Icon" viewBox="0 0 32 22" aria-hidden="true">
      <rect x="2" y="2" width="28" height="18" rx="3" /><path d="M2 8h28M7 15h6" />
    </svg>`;
  }
  const text = BADGE_TEXT[brand.type] ?? brand.type.toUpperCase();
  return html`<span class="Icon Brand" role="img" aria-label=${brand.niceType} data-brand=${brand.type}>${text}</span>`;
}

export const CVC_ICON = html`<svg class="Icon" viewBox="0 0 32 22" aria-hidden="true">
  <rect x="2" y="2" width="28" height="18" rx="3" /><path d="M2 7.5h28M2 8.5h28" />
  <path d="M17 14.5h.1M21 14.5h.1M25 14.5h.1" stroke-width="2.4" />
</svg>`;
