import { integerOf, isInteger, type Value } from '@pupcat/types'
import { Range } from '../core/range.ts'
import { decline } from '../runtime/decline.ts'
import { raiseRoughly } from '../runtime/exception.ts'
import { asInteger } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'
import { type Address, fullText, parseAddress, shortText } from './ip-syntax.ts'

export const AF_INET = 2
export const AF_INET6 = 10

class IpAddress extends RubyObject implements Address {
  constructor(
    readonly bits: 32 | 128,
    readonly value: bigint,
    readonly prefix: number = bits,
  ) {
    super('IPAddr')
    if (value < 0n || value >> BigInt(bits) > 0n) decline('an IP address that is out of range')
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

  get netmask(): string {
    return fullText({ bits: this.bits, value: BigInt.asUintN(this.bits, ~this.hostMask) })
  }

  at(value: bigint): IpAddress {
    return new IpAddress(this.bits, value, this.prefix)
  }

  override equals(other: Value): boolean {
    const address = other instanceof IpAddress ? other : typeof other === 'string' ? parse(other) : undefined
    return address
      ? address.bits === this.bits && address.value === this.value
      : other !== null && decline('== on an IPAddr')
  }

  override variable(): never {
    return decline('an instance variable of an IPAddr')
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

function masked({ bits, value }: IpAddress, mask: Value): IpAddress {
  let prefix = typeof mask === 'string' ? Number(mask) : asInteger(mask)
  if (typeof mask === 'string' && !/^(?:0|[1-9]\d*)$/.test(mask)) {
    const netmask = /^\d+$/.test(mask) ? undefined : parse(mask)
    const ones = netmask?.bits === bits ? /^(1*)0*$/.exec(netmask.value.toString(2).padStart(bits, '0')) : null
    prefix = ones?.[1]?.length ?? -1
  }
  if (prefix < 0 || prefix > bits) raiseRoughly('IPAddr::InvalidPrefixError', 'invalid length')
  return new IpAddress(bits, new IpAddress(bits, value, prefix).first, prefix)
}

function asAddress(value: Value): IpAddress {
  return value instanceof IpAddress
    ? value
    : typeof value === 'string'
      ? parse(value)
      : decline('a value in place of an IP address')
}

function bitsOf(value: Value): bigint {
  return isInteger(value) ? BigInt(value) : asAddress(value).value
}

export function ipAddrDefinition(): Definition {
  const methods: Methods<IpAddress> = {
    plain: {
      to_s: shortText,
      to_string: fullText,
      inspect: (self) => `#<IPAddr: IPv${self.bits === 32 ? 4 : 6}:${fullText(self)}/${self.netmask}>`,
      to_i: (self) => integerOf(self.value),
      'ipv4?': (self) => self.bits === 32,
      'ipv6?': (self) => self.bits === 128,
      family: (self) => (self.bits === 32 ? AF_INET : AF_INET6),
      prefix: (self) => self.prefix,
      netmask: (self) => self.netmask,
      mask: masked,
      succ: (self) => self.at(self.value + 1n),
      '&': (self, other) => self.at(self.value & bitsOf(other)),
      '|': (self, other) => self.at(self.value | bitsOf(other)),
      '~': (self) => self.at(BigInt.asUintN(self.bits, ~self.value)),
      'eql?': (_self, _other) => decline('IPAddr#eql?'),
      '<=>'(self, given) {
        const other = asAddress(given)
        return other.bits === self.bits ? Math.sign(Number(self.value - other.value)) : null
      },
      'include? ==='(self, given) {
        const other = asAddress(given)
        if (self.bits !== other.bits && [self, other].some(({ bits, value }) => bits === 128 && value >> 48n === 0n)) {
          decline('an IPv4 address inside an IPv6 one')
        }
        return self.bits === other.bits && self.first <= other.first && other.last <= self.last
      },
      to_range: (self) => new Range(new IpAddress(self.bits, self.first), new IpAddress(self.bits, self.last), false),
      reverse: (self) =>
        self.bits === 32
          ? `${fullText(self).split('.').reverse().join('.')}.in-addr.arpa`
          : `${[...fullText(self).replaceAll(':', '')].reverse().join('.')}.ip6.arpa`,
    },
  }
  const statics: Methods<Value> = {
    plain: {
      new: (_, text) =>
        typeof text === 'string'
          ? parse(text)
          : raiseRoughly('IPAddr::AddressFamilyError', 'address family must be specified'),
      'new/2': (_, value, family) =>
        isInteger(value) && (family === AF_INET || family === AF_INET6)
          ? new IpAddress(family === AF_INET ? 32 : 128, BigInt(value))
          : decline('IPAddr.new with these arguments'),
    },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [methods], statics: [statics] }
}
