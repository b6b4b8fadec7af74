import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto'
import { digest } from '@pupcat/loader'

const CIPHER = 'aes-256-gcm'
const NONCE_BYTES = 12
const TAG_BYTES = 16

/**
 * Encrypts what a record keeps of a node's result, as logs and errors may quote secrets. The key is made from the
 * answers to all the node's questions, so it takes what compiling the node would take.
 */
export class Seal {
  /** Tells whether a record was sealed with these answers, and nothing else of them. */
  readonly mark: string
  private readonly key: Buffer

  /** `answers` are texts and digests without a NUL. */
  constructor(answers: readonly string[]) {
    const both = digest('sha512', answers.join('\0'))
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

/** Hides one SHA-256 digest behind another. Doing it again gives the first back. */
export function masked(value: string, mask: string): string {
  return (BigInt(`0x${value}`) ^ BigInt(`0x${mask}`)).toString(16).padStart(value.length, '0')
}
