import type { Value } from '@pupcat/types'
import { asCount } from '../../runtime/expect.ts'
import type { Frame } from '../../runtime/frame.ts'
import type { Methods } from '../../runtime/method.ts'
import { isTruthy } from '../../runtime/objects.ts'
import { urlSafeBase64 } from '../base64.ts'
import { binaryString } from '../bytes.ts'
import { draw, freshSeed, seeded, systemBytes } from '../random.ts'

const USUAL_LENGTH = 16
const ALPHANUMERIC = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'

function randomBytes({ world }: Frame, count: Value): Buffer {
  return systemBytes(world, asCount(count ?? USUAL_LENGTH))
}

/** Numbers and letters come from a new generator, as in lib/pupcat/random.rb. */
export function secureRandomFunctions(): Methods<Value> {
  return {
    plain: {
      'random_bytes/1'(_, count = null) {
        return binaryString(this.world, randomBytes(this, count))
      },
      bytes(_, count) {
        return binaryString(this.world, randomBytes(this, asCount(count)))
      },
      'hex/1'(_, count = null) {
        return randomBytes(this, count).toString('hex')
      },
      'base64/1'(_, count = null) {
        return randomBytes(this, count).toString('base64')
      },
      'urlsafe_base64/2'(_, count = null, padding = false) {
        return urlSafeBase64(randomBytes(this, count), isTruthy(padding))
      },
      uuid() {
        const bytes = randomBytes(this, null)
        // The version and the variant.
        bytes[6] = (bytes.readUInt8(6) & 0x0f) | 0x40
        bytes[8] = (bytes.readUInt8(8) & 0x3f) | 0x80
        return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
      },
      'random_number/1'(_, limit = null) {
        return draw(seeded(freshSeed(this.world)), limit === 0 ? null : limit)
      },
      'alphanumeric/1'(_, count = null) {
        const length = asCount(count ?? USUAL_LENGTH)
        this.world.checkSize(length)
        const random = seeded(freshSeed(this.world))
        return Array.from({ length }, () => ALPHANUMERIC.charAt(random.integer(ALPHANUMERIC.length))).join('')
      },
    },
  }
}
