import { integerOf, type Value } from '@pupcat/types'
import { Range } from '../core/range.ts'
import { decline } from '../runtime/decline.ts'
import { asCount } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { binaryString } from './bytes.ts'
import {
  AF_INET,
  AF_INET6,
  AF_UNSPEC,
  asAddress,
  comparable,
  fromBytes,
  IpAddress,
  masked,
  newAddress,
  reversed,
} from './ip-address.ts'
import { fullText, shortText } from './ip-syntax.ts'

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
      '&': (self, other) => self.at(self.value & asAddress(self, other).value),
      '|': (self, other) => self.at(self.value | asAddress(self, other).value),
      '~': (self) => self.at(BigInt.asUintN(self.bits, ~self.value)),
      '>>': (self, count) => self.at(self.value >> BigInt(asCount(count))),
      '<<': (self, count) => self.at(BigInt.asUintN(self.bits, self.value << BigInt(Math.min(asCount(count), 128)))),
      'dup clone': (self) => self.at(self.value),
      'eql?': (self, other) => other instanceof IpAddress && other.hashKey() === self.hashKey(),
      '<=>'(self, given) {
        const other = comparable(self, given)
        return other?.bits === self.bits ? Math.sign(Number(self.value - other.value)) : null
      },
      'loopback?': (self) => self.isWithin('127.0.0.0/8', '::1'),
      'private?': (self) => self.isWithin('10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7'),
      'link_local?': (self) => self.isWithin('169.254.0.0/16', 'fe80::/10'),
      'ipv4_mapped?': (self) => self.isWithin('::ffff:0:0/96'),
      ipv4_mapped: (self) =>
        self.bits === 32
          ? new IpAddress(128, self.value | (0xffffn << 32n), self.prefix + 96)
          : decline('ipv4_mapped of IPv6'),
      native(self) {
        const holdsVersion4 = self.isWithin('::ffff:0:0/96') || (self.isWithin('::/96') && self.value > 1n)
        return holdsVersion4 ? new IpAddress(32, BigInt.asUintN(32, self.value), Math.max(0, self.prefix - 96)) : self
      },
      hton(self) {
        return binaryString(this.world, Buffer.from(self.value.toString(16).padStart(self.bits / 4, '0'), 'hex'))
      },
      'include? ==='(self, given) {
        const other = asAddress(self, given)
        if (self.bits !== other.bits && [self, other].some(({ bits, value }) => bits === 128 && value >> 48n === 0n)) {
          decline('an IPv4 address inside an IPv6 one')
        }
        return self.bits === other.bits && self.first <= other.first && other.last <= self.last
      },
      to_range: (self) => new Range(new IpAddress(self.bits, self.first), new IpAddress(self.bits, self.last), false),
      reverse: reversed,
      ip6_arpa: (self) => (self.bits === 128 ? reversed(self) : decline('ip6_arpa of IPv4')),
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'new/2': (_, address = '::', family = AF_UNSPEC) => newAddress(address, family),
      new_ntoh: (_, bytes) => fromBytes(bytes),
      ntop: (_, bytes) => fullText(fromBytes(bytes)),
    },
  }
  return {
    parent: 'Object',
    includes: ['Comparable'],
    methods: [methods],
    statics: [statics],
    constants: { IN4MASK: 2 ** 32 - 1, IN6MASK: 2n ** 128n - 1n },
  }
}
