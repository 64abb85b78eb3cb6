/**
 * What an issuer needs for passkeys and Secure Payment Confirmation in 3D Secure. A frame can pass on only
 * what it has, so this is the `allow` of every frame between the merchant's page and the issuer's.
 */
export const ISSUER_PERMISSIONS = 'payment *; publickey-credentials-get *';
