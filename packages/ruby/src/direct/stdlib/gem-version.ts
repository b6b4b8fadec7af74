import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'

/** A version made of numbers alone. */
class Version extends Wrapper<string> {
  get segments(): number[] {
    return this.content.split('.').map(Number)
  }

  compareTo(other: Value): number {
    if (!(other instanceof Version)) return decline('a value in place of a Gem::Version')
    const [mine, theirs] = [this.segments, other.segments]
    const signs = [...mine, ...theirs].map((_, index) => Math.sign((mine[index] ?? 0) - (theirs[index] ?? 0)))
    return signs.find((sign) => sign !== 0) ?? 0
  }

  override equals(other: Value): boolean {
    return this.compareTo(other) === 0
  }
}

export function gemVersionDefinition(): Definition {
  const methods: Methods<Version> = {
    plain: {
      '<=>': (self, other) => self.compareTo(other),
      'to_s version': (self) => self.content,
      segments: (self) => self.segments,
    },
  }
  const statics: Methods<Value> = {
    plain: {
      new: (_, text) =>
        typeof text === 'string' && /^\d{1,15}(?:\.\d{1,15})*$/.test(text)
          ? new Version('Gem::Version', text)
          : decline('a Gem::Version that is not all numbers'),
    },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [methods], statics: [statics] }
}
