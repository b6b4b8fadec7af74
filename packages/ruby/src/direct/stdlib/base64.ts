import { isValidText, PHash, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import { asOptions } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import { isTruthy } from '../runtime/objects.ts'
import type { World } from '../runtime/world.ts'
import { binaryString, bytesOf } from './bytes.ts'

/** As `Base64.encode64`: lines of 60 characters. */
export function wrappedBase64(text: Value): string {
  return bytesOf(text)
    .toString('base64')
    .replace(/.{1,60}/g, '$&\n')
}

export function urlSafeBase64(bytes: Buffer, isPadded: boolean): string {
  const text = bytes.toString('base64url')
  return isPadded ? padded(text) : text
}

function padded(text: string): string {
  return text.padEnd(Math.ceil(text.length / 4) * 4, '=')
}

/** Ruby skips whatever is not of the alphabet, and stops at padding only in the second half of a group of four. */
function significantPart(text: string): string {
  let digits = ''
  for (const run of text.replace(/[^A-Za-z\d+/=]/g, '').split('=')) {
    digits += run
    if (digits.length % 4 >= 2) break
  }
  return digits
}

export function fromBase64(world: World, given: Value, isStrict: boolean): string {
  if (typeof given !== 'string' || !isValidText(given)) return decline('Base64 that is no text')
  const text = isStrict ? given : significantPart(given)
  const bytes = Buffer.from(text, 'base64')
  if (isStrict && bytes.toString('base64') !== text) raise('ArgumentError', 'invalid base64')
  return binaryString(world, bytes)
}

export function base64Functions(): Methods<Value> {
  return {
    plain: {
      encode64: (_, text) => wrappedBase64(text),
      strict_encode64: (_, text) => bytesOf(text).toString('base64'),
      'urlsafe_encode64/2'(_, text, options = new PHash()) {
        const { padding = true } = asOptions(options, 'padding')
        return urlSafeBase64(bytesOf(text), isTruthy(padding))
      },
      decode64(_, text) {
        return fromBase64(this.world, text, false)
      },
      strict_decode64(_, text) {
        return fromBase64(this.world, text, true)
      },
      urlsafe_decode64(_, given) {
        if (typeof given !== 'string') return decline('Base64 that is no text')
        const text = given.replaceAll('-', '+').replaceAll('_', '/')
        return fromBase64(this.world, text.endsWith('=') ? text : padded(text), true)
      },
    },
  }
}
