import { createHmac, pbkdf2Sync } from 'node:crypto'
import { digest } from '@pupcat/loader'
import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { asCount, asOptions } from '../runtime/expect.ts'
import type { Frame } from '../runtime/frame.ts'
import type { Definitions } from '../runtime/library.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { binaryString, bytesOf, rawText } from './bytes.ts'

const ALGORITHMS = ['MD5', 'SHA1', 'SHA256', 'SHA384', 'SHA512']
const OPENSSL_ALGORITHMS = [...ALGORITHMS, 'SHA224']
const MOST_ITERATIONS = 1_000_000

class Digester extends RubyObject {
  /** All that it has been fed. Raw bytes stay apart in a string, so one conversion serves. */
  input = ''

  constructor(
    readonly className: string,
    readonly algorithm: string,
    /** Only an HMAC has one. */
    readonly key?: Buffer,
  ) {
    super(className)
  }

  get result(): Buffer {
    const { algorithm, key, input } = this
    const data = bytesOf(input)
    return key ? createHmac(algorithm, key).update(data).digest() : Buffer.from(digest(algorithm, data), 'hex')
  }

  override equals(): never {
    return decline('== on a digest')
  }
}

/** What OpenSSL takes for one: a name, or a digest of its own. */
function algorithmOf(value: Value | undefined): string {
  if (value instanceof Digester && value.className.startsWith('OpenSSL::Digest')) return value.algorithm
  const name = typeof value === 'string' ? value.toUpperCase() : ''
  return OPENSSL_ALGORITHMS.includes(name) ? name : decline('this digest algorithm')
}

function asInput(text: Value): string {
  return typeof text === 'string' ? text : rawText(bytesOf(text))
}

function exactly(count: number, args: Value[]): (Value | undefined)[] {
  return args.length === count ? args : decline('a digest with this many arguments')
}

/** The three ways to write a digest. OpenSSL gives even the hexadecimal form of an HMAC as a binary string. */
function outputs<Self>(
  compute: (self: Self, args: Value[]) => Buffer,
  isHmac = false,
): NonNullable<Methods<Self>['variadic']> {
  return {
    hexdigest(self, args) {
      const text = compute(self, args).toString('hex')
      return isHmac ? binaryString(this.world, Buffer.from(text)) : text
    },
    base64digest: (self, args) => compute(self, args).toString('base64'),
    digest(self, args) {
      return binaryString(this.world, compute(self, args))
    },
  }
}

function hash(algorithm: string, args: Value[]): Buffer {
  return Buffer.from(digest(algorithm, bytesOf(exactly(1, args)[0] ?? null)), 'hex')
}

function feedingMethods(): Methods<Digester> {
  return {
    plain: {
      'update <<'(self, text) {
        this.world.effects++
        self.input += asInput(text)
        return self
      },
      reset(self) {
        self.input = ''
        return self
      },
    },
  }
}

function digesterMethods(): Methods<Digester> {
  return {
    plain: {
      to_s: (self) => self.result.toString('hex'),
      'digest_length size length': (self) => self.result.length,
      block_length: (self) => (self.result.length > 32 ? 128 : 64),
    },
    variadic: outputs((self: Digester, args) => {
      if (args.length === 0) return self.result
      self.input = ''
      return hash(self.algorithm, args)
    }),
  }
}

function started(className: string, algorithm: string, text: Value): Digester {
  const digester = new Digester(className, algorithm)
  if (text !== null) digester.input = asInput(text)
  return digester
}

function hmacDefinition(): Definition {
  const methods = outputs((self: Digester, args) => (exactly(0, args) && self).result, true)
  const statics: Methods<Value> = {
    plain: { new: (_, key, name) => new Digester('OpenSSL::HMAC', algorithmOf(name), bytesOf(key)) },
    variadic: outputs((_, args) => {
      const [name, key = null, text = null] = exactly(3, args)
      return createHmac(algorithmOf(name), bytesOf(key)).update(bytesOf(text)).digest()
    }, true),
  }
  return { parent: 'Object', methods: [feedingMethods(), { variadic: methods }], statics: [statics] }
}

function deriveKey(world: World, args: (Value | undefined)[]): Value {
  const [password = null, salt = null, rounds = null, length = null, digest] = args
  if (asCount(rounds, 1) * asCount(length, 1) > MOST_ITERATIONS * 64) decline('a very long key derivation')
  const key = pbkdf2Sync(bytesOf(password), bytesOf(salt), asCount(rounds), asCount(length), algorithmOf(digest))
  return binaryString(world, key)
}

function kdfFunctions(): Methods<Value> {
  return {
    plain: {
      pbkdf2_hmac(_, password, given) {
        const { salt, iterations, length, hash } = asOptions(given, 'salt', 'iterations', 'length', 'hash')
        if ([salt, iterations, length].includes(undefined)) decline('a key derivation that lacks an option')
        return deriveKey(this.world, [password, salt, iterations, length, hash])
      },
    },
  }
}

function pkcs5Functions(): Methods<Value> {
  return {
    variadic: {
      pbkdf2_hmac(this: Frame, _, args) {
        return deriveKey(this.world, exactly(5, args))
      },
      pbkdf2_hmac_sha1(this: Frame, _, args) {
        return deriveKey(this.world, [...exactly(4, args), 'SHA1'])
      },
    },
  }
}

function digestClass(name: string, algorithm: string, more: Methods<Value>['plain'] = {}): Definition {
  const plain = { new: () => new Digester(name, algorithm), ...more }
  return {
    parent: name.startsWith('OpenSSL') ? 'OpenSSL::Digest' : 'Object',
    methods: [feedingMethods(), digesterMethods()],
    statics: [{ plain, variadic: outputs((_, args) => hash(algorithm, args)) }],
  }
}

function opensslDigestDefinition(className: string, parent: string): Definition {
  const statics: Methods<Value> = {
    plain: { 'new/2': (_, name, text = null) => started(className, algorithmOf(name), text) },
    variadic: outputs((_, [name, ...args]) => hash(algorithmOf(name), args)),
  }
  return { parent, methods: [feedingMethods(), digesterMethods()], statics: [statics] }
}

export function digestDefinitions(): Definitions {
  const own = ALGORITHMS.map((name) => [`Digest::${name}`, () => digestClass(`Digest::${name}`, name)])
  const openssl = OPENSSL_ALGORITHMS.map((algorithm) => {
    const name = `OpenSSL::Digest::${algorithm}`
    return [name, () => digestClass(name, algorithm, { 'new/1': (_, text) => started(name, algorithm, text) })]
  })
  const sha2 = (_: Value, bits: Value): Value =>
    bits === 256 || bits === 384 || bits === 512
      ? new Digester('Digest::SHA2', `SHA${bits}`)
      : decline('this digest algorithm')
  return {
    ...Object.fromEntries([...own, ...openssl]),
    Digest: () => ({ statics: [{ plain: { hexencode: (_, text) => bytesOf(text).toString('hex') } }] }),
    'Digest::SHA2': () => digestClass('Digest::SHA2', 'SHA256', { 'new/1': sha2 }),
    OpenSSL: () => ({}),
    'OpenSSL::Digest': () => opensslDigestDefinition('OpenSSL::Digest', 'Object'),
    'OpenSSL::Digest::Digest': () => opensslDigestDefinition('OpenSSL::Digest::Digest', 'OpenSSL::Digest'),
    'OpenSSL::HMAC': hmacDefinition,
    'OpenSSL::KDF': () => ({ statics: [kdfFunctions()] }),
    'OpenSSL::PKCS5': () => ({ statics: [pkcs5Functions()] }),
  }
}
