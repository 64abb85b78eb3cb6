import { html } from 'lit/html.js';
import { stripeBrand, type Brand } from './number.ts';

/** Plain lettering of our own, not the networks' logos. */
const BADGE_TEXT: Record<string, string> = {
  discover: 'DISC',
  hipercard: 'HIPER',
  mastercard: 'MC',
  unionpay: 'UNION',
};

export function brandBadge(brand: string, name: string) {
  return html`<span class="Brand" role="img" aria-label=${name} data-brand=${brand}>${BADGE_TEXT[brand] ?? brand.toUpperCase()}</span>`;
}

export function brandIcon(brand: Brand) {
  if (!brand) {
    return html`<svg class="Icon" viewBox="0 0 32 22" aria-hidden="true">
      <rect x="2" y="2" width="28" height="18" rx="3" /><path d="M2 8h28M7 15h6" />
    </svg>`;
  }
  const known = stripeBrand(brand);
  return brandBadge(known === 'unknown' ? brand.type : known, brand.niceType);
}

export const CVC_ICON = html`<svg class="Icon" viewBox="0 0 32 22" aria-hidden="true">
  <rect x="2" y="2" width="28" height="18" rx="3" /><path d="M2 7.5h28M2 8.5h28" />
  <path d="M17 14.5h.1M21 14.5h.1M25 14.5h.1" stroke-width="2.4" />
</svg>`;
