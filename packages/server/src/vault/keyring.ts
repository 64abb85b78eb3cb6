import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const MASTER_KEY_BYTES = 32;

export interface Sealed {
  keyId: string;
  sealed: string;
}

export interface Keyring {
  /** `context` is authenticated with the secret, so that a sealed value cannot be moved. */
  seal(secret: string, context: string): Sealed;
  open(value: Sealed, context: string): string;
  /** A keyed hash, in hex. A plain hash of a card number could be reversed by trying them all. */
  digest(purpose: string, text: string): string;
}

function deriveKey(masterKey: Uint8Array, use: string): Buffer {
  return Buffer.from(hkdfSync('sha256', masterKey, 'tillframe', use, 32));
}

export function createKeyring(masterKey: Uint8Array): Keyring {
  const encryptionKey = deriveKey(masterKey, 'vault');
  const digestKey = deriveKey(masterKey, 'digest');
  const keyId = deriveKey(masterKey, 'key id').toString('hex', 0, 6);

  return {
    seal(secret, context) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv(CIPHER, encryptionKey, nonce).setAAD(Buffer.from(context));
      const ciphertext = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
      const sealed = Buffer.concat([nonce, cipher.getAuthTag(), ciphertext]).toString('base64');
      return { keyId, sealed };
    },

    open(value, context) {
      if (value.keyId !== keyId) throw new Error(`The vault key ${value.keyId} is not loaded.`);
      const bytes = Buffer.from(value.sealed, 'base64');
      const decipher = createDecipheriv(CIPHER, encryptionKey, bytes.subarray(0, NONCE_BYTES))
        .setAAD(Buffer.from(context))
        .setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const ciphertext = bytes.subarray(NONCE_BYTES + TAG_BYTES);
      return Buffer.concat([decipher.update(ciphertext), decipher.final()]).toString('utf8');
    },

    digest: (purpose, text) =>
      createHmac('sha256', digestKey).update(`${purpose}\0${text}`).digest('hex'),
  };
}
