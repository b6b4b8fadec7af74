import { createHash, createPrivateKey, type KeyObject } from 'node:crypto'
import { resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { type Layout, TrackedMap } from '@pupcat/loader'
import { decodeBytes, PHash, stringify, type Value } from '@pupcat/types'
import { lookupError } from '../errors.ts'
import { openEnvelope } from './pkcs7.ts'

const SECRET = /ENC\[(?:(\w+),)?([a-zA-Z0-9+/ =\n]+)\]/g
const WITHOUT_KEYS = 'Give the key with --eyaml-key FILE, or compile without one with --eyaml-placeholders.'

export interface EyamlOptions {
  /** Gives each secret a stable stand-in, and reads no key. */
  readonly eyamlPlaceholders?: boolean | undefined
  /** Replaces the private key of every level. The code under test cannot read it. */
  readonly eyamlKey?: { readonly path: string; readonly pem: string } | undefined
}

/** Replaces hiera-eyaml's `ENC[...]` in data. */
export class Decryptor {
  private readonly keys: TrackedMap<string, KeyObject>
  /** RSA takes about a millisecond, which is too long to spend again for each node. */
  private readonly plaintexts: TrackedMap<string, string>

  constructor(
    private readonly layout: Layout,
    private readonly options: EyamlOptions,
  ) {
    this.keys = new TrackedMap(layout.tracker)
    this.plaintexts = new TrackedMap(layout.tracker)
  }

  /** `options` are those of the level in `hiera.yaml`. Hash keys are never decrypted. */
  reveal(value: Value, options: PHash): Value {
    if (Array.isArray(value)) return value.map((item) => this.reveal(item, options))
    if (value instanceof PHash)
      return new PHash(Array.from(value.entries(), ([key, item]) => [key, this.reveal(item, options)]))
    if (typeof value !== 'string' || !/ENC\[.*\]/.test(value)) return value
    const revealed = value.replace(SECRET, (_, method: string | undefined, encoded: string) =>
      this.open(method ?? stringify(options.get('encrypt_method') ?? 'PKCS7'), encoded.replace(/[ \n]/g, ''), options),
    )
    return revealed.replace(/\r?\n$|\r$/, '')
  }

  forgetUnused(): void {
    this.plaintexts.forgetUnused()
  }

  private open(method: string, encoded: string, options: PHash): string {
    if (this.options.eyamlPlaceholders)
      return `eyaml-placeholder-${createHash('sha256').update(encoded).digest('hex').slice(0, 16)}`
    if (method.toUpperCase() !== 'PKCS7') {
      throw new PuppetError('UNSUPPORTED', `The eyaml method ${method} is not supported, only PKCS7`, {
        hint: WITHOUT_KEYS,
      })
    }
    const keyPath =
      this.options.eyamlKey?.path ??
      resolve(this.layout.directory, stringify(options.get('pkcs7_private_key') ?? 'keys/private_key.pkcs7.pem'))
    return this.plaintexts.get(`${keyPath}\0${encoded}`, () => {
      const key = this.keys.get(keyPath, () => this.readKey(keyPath))
      try {
        return decodeBytes(openEnvelope(Buffer.from(encoded, 'base64'), key))
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error)
        throw lookupError(`hiera-eyaml backend error decrypting a value with ${keyPath}: ${cause}`, {
          hint: WITHOUT_KEYS,
        })
      }
    })
  }

  private readKey(path: string): KeyObject {
    const { files } = this.layout
    const pem = this.options.eyamlKey?.pem ?? files.text(path)
    if (pem === undefined) {
      const outside = files.outsideHint(path)
      throw new PuppetError(
        outside ? 'NOT_ALLOWED' : 'FILE_NOT_FOUND',
        `Could not read the eyaml private key ${path}`,
        {
          hint: outside ? `${outside} ${WITHOUT_KEYS}` : WITHOUT_KEYS,
        },
      )
    }
    try {
      return createPrivateKey(pem)
    } catch {
      throw lookupError(`${path} does not hold a private key in PEM form, without a passphrase`, { hint: WITHOUT_KEYS })
    }
  }
}
