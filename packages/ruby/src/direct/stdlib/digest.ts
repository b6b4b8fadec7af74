import { createHash, createHmac, pbkdf2Sync } from 'node:crypto'
import { digest } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asCount, asOptions, asString } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { binaryString, bytesOf } from './bytes.ts'

const ALGORITHMS = ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']
const MOST_ITERATIONS = 1_000_000

class Digester extends RubyObject {
  readonly parts: Buffer[] = []

  constructor(
    rubyClass: string,
    readonly algorithm: string,
    /** Only an HMAC has one. */
    readonly key?: Buffer,
  ) {
    super(rubyClass)
  }
}

function algorithmOf(value: Value): string {
  const name = value instanceof Digester ? value.algorithm : asString(value).toUpperCase()
  return ALGORITHMS.includes(name) ? name : decline('this digest algorithm')
}

/** The three ways to write a digest. */
function outputs<Self>(compute: (self: Self, args: Value[]) => Buffer): NonNullable<Methods<Self>['variadic']> {
  return {
    hexdigest: (self, args) => compute(self, args).toString('hex'),
    base64digest: (self, args) => compute(self, args).toString('base64'),
    digest(this: Frame, self, args) {
      return binaryString(this.world, compute(self, args))
    },
  }
}

function hash(algorithm: string, args: Value[]): Buffer {
  if (args.length !== 1) decline('a digest with this many arguments')
  return Buffer.from(digest(algorithm, bytesOf(args[0] ?? null)), 'hex')
}

function digesterMethods(): Methods<Digester> {
  const result = ({ algorithm, key, parts }: Digester): Buffer =>
    (key ? createHmac(algorithm, key) : createHash(algorithm)).update(Buffer.concat(parts)).digest()
  return {
    plain: {
      'update <<'(self, text) {
        self.parts.push(bytesOf(text))
        return self
      },
      to_s: (self) => result(self).toString('hex'),
      digest_length: (self) => result(self).length,
    },
    variadic: outputs((self: Digester, args) => {
      if (args.length === 0) return result(self)
      if (self.key) decline('an HMAC with these arguments')
      self.parts.length = 0
      return hash(self.algorithm, args)
    }),
  }
}

function hmacStatics(): Methods<Value> {
  return {
    plain: { new: (_, key, name) => new Digester('OpenSSL::HMAC', algorithmOf(name), bytesOf(key)) },
    variadic: outputs((_, [name = null, key = null, text = null]) =>
      createHmac(algorithmOf(name), bytesOf(key)).update(bytesOf(text)).digest(),
    ),
  }
}

function deriveKey(this: Frame, _self: Value, args: (Value | undefined)[]): Value {
  const [password = null, salt = null, rounds = null, length = null, digest = null] = args
  if (asCount(rounds, 1) * asCount(length, 1) > MOST_ITERATIONS * 64) decline('a very long key derivation')
  const key = pbkdf2Sync(bytesOf(password), bytesOf(salt), asCount(rounds), asCount(length), algorithmOf(digest))
  return binaryString(this.world, key)
}

function kdfFunctions(): Methods<Value> {
  return {
    plain: {
      pbkdf2_hmac(self, password, given) {
        const options = asOptions(given, 'salt', 'iterations', 'length', 'hash')
        return deriveKey.call(this, self, [password, options.salt, options.iterations, options.length, options.hash])
      },
    },
  }
}

/** Node has this built in only from 20.15. */
function crc32(bytes: Buffer): number {
  let remainder = ~0
  for (const byte of bytes) {
    remainder ^= byte
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0)
  }
  return ~remainder >>> 0
}

export function digestDefinitions(): Definitions {
  const named = (name: string, algorithm: string): [string, () => Definition] => [
    name,
    () => ({
      parent: 'Object',
      methods: [digesterMethods()],
      statics: [
        { plain: { new: () => new Digester(name, algorithm) }, variadic: outputs((_, args) => hash(algorithm, args)) },
      ],
    }),
  ]
  return {
    Digest: () => ({}),
    OpenSSL: () => ({}),
    'OpenSSL::Digest': () => ({
      parent: 'Object',
      methods: [digesterMethods()],
      statics: [
        {
          plain: { new: (_, name) => new Digester('OpenSSL::Digest', algorithmOf(name)) },
          variadic: outputs((_, [name = null, ...args]) => hash(algorithmOf(name), args)),
        },
      ],
    }),
    'OpenSSL::HMAC': () => ({ parent: 'Object', methods: [digesterMethods()], statics: [hmacStatics()] }),
    'OpenSSL::KDF': () => ({ statics: [kdfFunctions()] }),
    'OpenSSL::PKCS5': () => ({ statics: [{ variadic: { pbkdf2_hmac: deriveKey } }] }),
    Zlib: () => ({ statics: [{ plain: { crc32: (_, text) => crc32(bytesOf(text)) } }] }),
    ...Object.fromEntries([
      ...ALGORITHMS.flatMap((name) => [named(`Digest::${name}`, name), named(`OpenSSL::Digest::${name}`, name)]),
      named('Digest::SHA2', 'SHA256'),
    ]),
  }
}
