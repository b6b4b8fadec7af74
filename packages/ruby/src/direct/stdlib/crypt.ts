import { createHash } from 'node:crypto'
import { decline } from '../runtime/decline.ts'
import type { Methods } from '../runtime/method.ts'
import { binaryString, bytesOf } from './bytes.ts'

const DIGITS = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'
const NOTHING = Buffer.alloc(0)
const LONGEST_PASSWORD = 256

type Hash = (...parts: Buffer[]) => Buffer

function hasher(algorithm: string): Hash {
  return (...parts) => createHash(algorithm).update(Buffer.concat(parts)).digest()
}

function repeatedTo(length: number, bytes: Buffer): Buffer {
  return length === 0 ? NOTHING : Buffer.alloc(length, bytes)
}

/** One part for each bit of `length`, lowest first. */
function byBits(length: number, one: Buffer, zero: Buffer): Buffer[] {
  return length === 0 ? [] : [length & 1 ? one : zero, ...byBits(length >> 1, one, zero)]
}

function stretch(hash: Hash, start: Buffer, password: Buffer, salt: Buffer, rounds: number): Buffer {
  let digest = start
  for (let round = 0; round < rounds; round++) {
    const [first, last] = round & 1 ? [password, digest] : [digest, password]
    digest = hash(first, round % 3 ? salt : NOTHING, round % 7 ? password : NOTHING, last)
  }
  return digest
}

/** Each group of up to three bytes gives one more digit than it has bytes, lowest bits first. */
function encode(digest: Buffer, groups: number[][]): string {
  const digitsOf = (group: number[]): string[] => {
    const value = group.reduce((sum, index) => (sum << 8) | digest.readUInt8(index), 0)
    return [0, 6, 12, 18].slice(0, group.length + 1).map((shift) => DIGITS.charAt((value >> shift) & 63))
  }
  return groups.flatMap(digitsOf).join('')
}

function md5Crypt(password: Buffer, salt: Buffer): string {
  const hash = hasher('md5')
  const filler = repeatedTo(password.length, hash(password, salt, password))
  const bits = byBits(password.length, Buffer.alloc(1), password.subarray(0, 1))
  const digest = stretch(hash, hash(password, Buffer.from('$1$'), salt, filler, ...bits), password, salt, 1000)
  return encode(digest, [[0, 6, 12], [1, 7, 13], [2, 8, 14], [3, 9, 15], [4, 10, 5], [11]])
}

function shaCrypt(bits: 256 | 512, password: Buffer, salt: Buffer, rounds: number): string {
  const hash = hasher(`sha${bits}`)
  const { length } = password
  const alternate = hash(password, salt, password)
  const start = hash(password, salt, repeatedTo(length, alternate), ...byBits(length, alternate, password))
  const passwordBytes = repeatedTo(length, hash(repeatedTo(length * length, password)))
  const saltBytes = repeatedTo(salt.length, hash(repeatedTo(salt.length * (16 + start.readUInt8(0)), salt)))
  const [third, turn, tail] = bits === 256 ? [10, 2, [31, 30]] : [21, 1, [63]]
  const groups = Array.from({ length: third }, (_, at) =>
    [0, 1, 2].map((place) => at + third * ((place + at * turn) % 3)),
  )
  return encode(stretch(hash, start, passwordBytes, saltBytes, rounds), [...groups, tail])
}

/** The password hashes of `/etc/shadow`: `$1$`, `$5$` and `$6$`. */
export function cryptMethods(): Methods<string> {
  return {
    plain: {
      crypt(self, setting) {
        const form = /^\$([156])\$(?:rounds=([1-9]\d{3,5})\$)?([./a-zA-Z\d]+)(?:\$[./a-zA-Z\d]*)?$/
        const [, scheme, rounds, whole = ''] = form.exec(bytesOf(setting).toString('latin1')) ?? []
        const password = bytesOf(self)
        if (!scheme || (scheme === '1' && rounds) || password.includes(0) || password.length > LONGEST_PASSWORD) {
          decline('this scheme of String#crypt')
        }
        const salt = whole.slice(0, scheme === '1' ? 8 : 16)
        const digest =
          scheme === '1'
            ? md5Crypt(password, Buffer.from(salt))
            : shaCrypt(scheme === '5' ? 256 : 512, password, Buffer.from(salt), Number(rounds ?? 5000))
        return binaryString(this.world, Buffer.from(`$${scheme}$${rounds ? `rounds=${rounds}$` : ''}${salt}$${digest}`))
      },
    },
  }
}
