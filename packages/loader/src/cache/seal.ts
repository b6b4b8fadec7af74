import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { digest } from './digest.ts'

const CIPHER = 'aes-256-gcm'
const NONCE_BYTES = 12
const TAG_BYTES = 16

/**
 * Encrypts a result that may hold secrets, for the disk cache. The key is made from all that the result was computed
 * from, so whoever can open it could have computed it.
 */
export class Seal {
  /** Tells whether a text was sealed with these inputs, and nothing else of them. */
  readonly mark: string
  private readonly key: Buffer

  /** Only the last of `inputs` may hold a NUL. */
  constructor(inputs: readonly string[]) {
    const both = digest('sha512', inputs.join('\0'))
    this.key = Buffer.from(both.slice(0, 64), 'hex')
    this.mark = both.slice(64, 96)
  }

  close(text: string): string {
    const nonce = randomBytes(NONCE_BYTES)
    const cipher = createCipheriv(CIPHER, this.key, nonce)
    const body = [cipher.update(text), cipher.final()]
    return Buffer.concat([nonce, cipher.getAuthTag(), ...body]).toString('base64')
  }

  /** Only for a text that a seal with the same `mark` has closed. */
  open(closed: string): string {
    const bytes = Buffer.from(closed, 'base64')
    const decipher = createDecipheriv(CIPHER, this.key, bytes.subarray(0, NONCE_BYTES))
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES))
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]).toString()
  }
}
