import type { Value } from '@pupcat/types'
import { asCount } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { bytesOf } from './bytes.ts'

const ADLER_MODULUS = 65_521

/** Node has this built in only from 20.15. */
function crc32(bytes: Buffer, start: number): number {
  let remainder = ~start
  for (const byte of bytes) {
    remainder ^= byte
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0)
  }
  return ~remainder >>> 0
}

function adler32(bytes: Buffer): number {
  let [sum, sumOfSums] = [1, 0]
  for (const byte of bytes) {
    sum = (sum + byte) % ADLER_MODULUS
    sumOfSums = (sumOfSums + sum) % ADLER_MODULUS
  }
  return sumOfSums * 0x10000 + sum
}

export function zlibFunctions(): Methods<Value> {
  return {
    plain: {
      'crc32/2': (_, text, start = 0) => (text === null ? 0 : crc32(bytesOf(text), asCount(start ?? 0))),
      adler32: (_, text) => adler32(bytesOf(text ?? '')),
    },
  }
}
