import { PFloat, strftime, Timestamp, type Value } from '@pupcat/types'
import { decline, orDecline } from '../runtime/decline.ts'
import { asString } from '../runtime/expect.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { RubyObject } from '../runtime/objects.ts'

/** Local time is UTC in a compile, but Ruby prints the two differently. */
class Time extends RubyObject {
  constructor(
    readonly milliseconds: number,
    public isUtc: boolean,
  ) {
    super('Time')
  }

  format(pattern: string): string {
    return orDecline('this format of a time', () => strftime(Timestamp.fromMilliseconds(this.milliseconds), pattern))
  }

  override equals(other: Value): boolean {
    return other instanceof Time && other.milliseconds === this.milliseconds
  }
}

function asMilliseconds(seconds: Value): number {
  return typeof seconds === 'number' && Math.abs(seconds) < 1e11 ? seconds * 1000 : decline('a time from this value')
}

export function timeDefinition(): Definition {
  const field =
    (pattern: string) =>
    (self: Time): number =>
      Number(self.format(pattern))
  const methods: Methods<Time> = {
    plain: {
      to_i: (self) => Math.floor(self.milliseconds / 1000),
      to_f: (self) => new PFloat(self.milliseconds / 1000),
      'utc gmtime'(self) {
        self.isUtc = true
        return self
      },
      localtime(self) {
        self.isUtc = false
        return self
      },
      'getutc getgm': (self) => new Time(self.milliseconds, true),
      '+': (self, seconds) => new Time(self.milliseconds + asMilliseconds(seconds), self.isUtc),
      '-': (self, seconds) => new Time(self.milliseconds - asMilliseconds(seconds), self.isUtc),
      strftime: (self, pattern) =>
        /%[-_^#:\d]*[Z+]/.test(asString(pattern)) ? decline('the name of a time zone') : self.format(asString(pattern)),
      to_s: (self) => self.format(`%Y-%m-%d %H:%M:%S ${self.isUtc ? 'UTC' : '+0000'}`),
      iso8601: (self) => self.format(`%Y-%m-%dT%H:%M:%S${self.isUtc ? 'Z' : '+00:00'}`),
      year: field('%Y'),
      'month mon': field('%m'),
      'day mday': field('%d'),
      hour: field('%H'),
      min: field('%M'),
      sec: field('%S'),
      wday: field('%w'),
    },
  }
  const statics: Methods<Value> = {
    plain: {
      'now new'() {
        return new Time(this.world.compilation.now(), false)
      },
      at: (_, seconds) => new Time(asMilliseconds(seconds), false),
    },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [methods], statics: [statics] }
}
