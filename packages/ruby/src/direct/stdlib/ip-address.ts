import { integerOf, isInteger, type Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { RubyException, raiseRoughly } from '../runtime/exception.ts'
import { asString } from '../runtime/expect.ts'
import { RubyObject } from '../runtime/objects.ts'
import { bytesOf } from './bytes.ts'
import { type Address, fullText, parseAddress } from './ip-syntax.ts'

export const AF_UNSPEC = 0
export const AF_INET = 2
export const AF_INET6 = 10

export class IpAddress extends RubyObject implements Address {
  constructor(
    readonly bits: 32 | 128,
    readonly value: bigint,
    readonly prefix: number = bits,
  ) {
    super('IPAddr')
    if (value < 0n || value >> BigInt(bits) > 0n) raiseRoughly('IPAddr::InvalidAddressError', 'invalid address')
  }

  get hostMask(): bigint {
    return (1n << BigInt(this.bits - this.prefix)) - 1n
  }

  get first(): bigint {
    return this.value & ~this.hostMask
  }

  get last(): bigint {
    return this.value | this.hostMask
  }

  get mask(): bigint {
    return BigInt.asUintN(this.bits, ~this.hostMask)
  }

  get netmask(): string {
    return fullText({ bits: this.bits, value: this.mask })
  }

  at(value: bigint): IpAddress {
    return new IpAddress(this.bits, value, this.prefix)
  }

  override equals(other: Value): boolean {
    const address = comparable(this, other)
    return address?.bits === this.bits && address.value === this.value
  }

  /** Code reads these for want of a method. */
  override variable(name: string): Value {
    if (name === 'addr') return integerOf(this.value)
    return name === 'mask_addr' ? integerOf(this.mask) : decline('an instance variable of an IPAddr')
  }

  override setVariable(): never {
    return decline('an instance variable of an IPAddr')
  }

  override hashKey(): string {
    return `ipaddr:${this.bits} ${this.value} ${this.prefix}`
  }

  isWithin(...networks: string[]): boolean {
    return networks
      .map(parse)
      .some(({ bits, first, last }) => bits === this.bits && first <= this.value && this.value <= last)
  }
}

/** Ruby's comparisons take a value that is no address for a different one. */
export function comparable(self: IpAddress, other: Value): IpAddress | undefined {
  try {
    // Nil counts as the number 0.
    return asAddress(self, other ?? 0)
  } catch (thrown) {
    if (thrown instanceof RubyException) return undefined
    throw thrown
  }
}

function parse(text: string): IpAddress {
  // Versions of the library disagree on zones, on a "::" that stands for one group, and on odd masks.
  if (/[%\n]|\/.*\/|\/$/.test(text) || (text.includes('::') && text.split(/[:.]/).length > 7))
    decline('an unusual IP address')
  const [written = '', mask] = text.split('/')
  const inBrackets = /^\[(.*:.*)\]$/.exec(written)?.[1]
  const address =
    parseAddress(inBrackets ?? written) ?? raiseRoughly('IPAddr::InvalidAddressError', `invalid address: ${text}`)
  const whole = new IpAddress(address.bits, address.value)
  return mask === undefined ? whole : masked(whole, mask)
}

export function masked({ bits, value }: IpAddress, mask: Value): IpAddress {
  if (typeof mask !== 'string' && typeof mask !== 'number') decline('a mask that is no string or integer')
  let prefix = Number(mask)
  if (typeof mask === 'string' && !/^(?:0|[1-9]\d*)$/.test(mask)) {
    if (mask.includes('/')) decline('an unusual IP address')
    const netmask = /^\d+$/.test(mask) ? undefined : parse(mask)
    const ones = netmask?.bits === bits ? /^(1*)0*$/.exec(netmask.value.toString(2).padStart(bits, '0')) : null
    prefix = ones?.[1]?.length ?? -1
  }
  if (prefix < 0 || prefix > bits) raiseRoughly('IPAddr::InvalidPrefixError', 'invalid length')
  return new IpAddress(bits, new IpAddress(bits, value, prefix).first, prefix)
}

export function asAddress({ bits }: IpAddress, value: Value): IpAddress {
  if (value instanceof IpAddress) return value
  if (isInteger(value)) return new IpAddress(bits, BigInt(value))
  return typeof value === 'string' ? parse(value) : decline('a value in place of an IP address')
}

export function newAddress(given: Value, family: Value): IpAddress {
  const bits = family === AF_INET ? 32 : family === AF_INET6 ? 128 : undefined
  if (typeof given === 'string') {
    const address = family === AF_UNSPEC || parseAddress(given.replace(/\/.*/, '')) ? parse(given) : undefined
    if (address && (family === AF_UNSPEC || address.bits === bits)) return address
  } else if (family === AF_UNSPEC) raiseRoughly('IPAddr::AddressFamilyError', 'address family must be specified')
  return isInteger(given) && bits ? new IpAddress(bits, BigInt(given)) : decline('IPAddr.new with these arguments')
}

export function fromBytes(given: Value): IpAddress {
  const bytes = bytesOf(given)
  const isAddress = bytes.length === asString(given).length && (bytes.length === 4 || bytes.length === 16)
  if (!isAddress) decline('an IP address of this many bytes')
  return new IpAddress(bytes.length === 4 ? 32 : 128, BigInt(`0x${bytes.toString('hex')}`))
}

export function reversed(address: IpAddress): string {
  return address.bits === 32
    ? `${fullText(address).split('.').reverse().join('.')}.in-addr.arpa`
    : `${[...fullText(address).replaceAll(':', '')].reverse().join('.')}.ip6.arpa`
}
