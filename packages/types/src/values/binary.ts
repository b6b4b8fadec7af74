import { bufferOf } from './text.ts'
import { RichValue } from './value.ts'

export class Binary extends RichValue {
  constructor(readonly bytes: Uint8Array) {
    super()
  }

  hashKey(): string {
    return `binary:${this.toString()}`
  }

  /** Base64 on one line. */
  toString(): string {
    return bufferOf(this.bytes).toString('base64')
  }

  /** Base64 in lines of 60 characters, each ended by a newline. */
  toWrappedBase64(): string {
    return this.toString().replace(/.{1,60}/g, '$&\n')
  }

  toUrlSafeBase64(): string {
    return this.toString().replaceAll('+', '-').replaceAll('/', '_')
  }
}
