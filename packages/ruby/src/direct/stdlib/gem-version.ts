import type { Value } from '@pupcat/types'
import { decline } from '../runtime/decline.ts'
import { raise } from '../runtime/exception.ts'
import type { Methods } from '../runtime/method.ts'
import type { Definition } from '../runtime/module.ts'
import { Wrapper } from '../runtime/objects.ts'

const WELL_FORMED = /^[\t-\r ]*(?:\d+(?:\.[\da-z]+)*(?:-[\da-z-]+(?:\.[\da-z-]+)*)?)?[\t-\r ]*$/i

type Segment = number | string

class Version extends Wrapper<string> {
  readonly segments: readonly Segment[]
  /** The segments before the first word. */
  readonly numbers: readonly number[]

  constructor(text: string) {
    super('Gem::Version', text)
    this.segments = (text.match(/\d+|[a-z]+/gi) ?? []).map((part) => (/\d/.test(part) ? Number(part) : part))
    const firstWord = this.segments.findIndex((segment) => typeof segment === 'string')
    this.numbers = this.segments.slice(0, firstWord < 0 ? undefined : firstWord).map(Number)
  }

  get release(): Version {
    return this.numbers.length === this.segments.length ? this : new Version(this.numbers.join('.'))
  }

  /** The first version that `~>` does not allow. */
  get bumped(): Version {
    const kept = this.numbers.slice(0, Math.max(1, this.numbers.length - 1))
    return new Version(kept.map((number, index) => number + Number(index === kept.length - 1)).join('.'))
  }

  /** A word comes before any number, and zeros before the first word do not count. */
  compareTo(other: Version): number {
    const [mine, theirs] = [this.significant(), other.significant()]
    for (let index = 0; index < mine.length || index < theirs.length; index++) {
      const [a, b] = [mine[index] ?? 0, theirs[index] ?? 0]
      if (typeof a !== typeof b) return typeof a === 'string' ? -1 : 1
      if (a !== b) return a < b ? -1 : 1
    }
    return 0
  }

  override equals(other: Value): boolean {
    return other instanceof Version ? this.compareTo(other) === 0 : other !== null && decline('== on a Gem::Version')
  }

  private significant(): Segment[] {
    const count = this.numbers.findLastIndex((number) => number !== 0) + 1
    return [...this.numbers.slice(0, count), ...this.segments.slice(this.numbers.length)]
  }
}

function textOf(given: Value): string {
  const text = typeof given === 'number' ? String(given) : given
  return typeof text === 'string' && !/\d{16}|[^\0-\x7f]/.test(text) ? text : decline('an unusual Gem::Version')
}

function newVersion(given: Value): Version {
  if (given instanceof Version) return given
  const text = textOf(given)
  if (!WELL_FORMED.test(text)) raise('ArgumentError', `Malformed version number string ${text}`)
  return new Version(text.trim().replaceAll('-', '.pre.') || '0')
}

function asVersion(value: Value): Version {
  return value instanceof Version ? value : decline('a value in place of a Gem::Version')
}

export function gemVersionDefinition(): Definition {
  const methods: Methods<Version> = {
    plain: {
      '<=>': (self, other) => self.compareTo(asVersion(other)),
      'eql?': (self, other) => other instanceof Version && other.content === self.content,
      'to_s version': (self) => self.content,
      inspect: (self) => `#<Gem::Version "${self.content}">`,
      segments: (self) => [...self.segments],
      'prerelease?': (self) => self.release !== self,
      release: (self) => self.release,
      bump: (self) => self.bumped,
    },
  }
  const statics: Methods<Value> = {
    plain: { 'new create': (_, text) => newVersion(text), 'correct?': (_, text) => WELL_FORMED.test(textOf(text)) },
  }
  return { parent: 'Object', includes: ['Comparable'], methods: [methods], statics: [statics] }
}

type Condition = (version: Version) => boolean

function conditionOf(given: Value): Condition {
  const [, operator = '=', text = ''] = /^ *(!=|[<>]=?|~>|=)? *(\d\S*) *$/.exec(textOf(given)) ?? []
  const bound = text !== '' && WELL_FORMED.test(text) ? newVersion(text) : decline('an unusual Gem::Requirement')
  return (version) => {
    const order = version.compareTo(bound)
    if (operator === '~>') return order >= 0 && version.release.compareTo(bound.bumped) < 0
    return operator === '!=' ? order !== 0 : operator.includes('<=>'.charAt(order + 1))
  }
}

class Requirement extends Wrapper<Condition[]> {
  override equals(): never {
    return decline('== on a Gem::Requirement')
  }
}

export function gemRequirementDefinition(): Definition {
  const methods: Methods<Requirement> = {
    plain: { 'satisfied_by? === =~': (self, version) => self.content.every((holds) => holds(asVersion(version))) },
  }
  const statics: Methods<Value> = {
    variadic: {
      'new create'(_, args) {
        const texts = args.flat()
        return new Requirement('Gem::Requirement', (texts.length > 0 ? texts : ['>= 0']).map(conditionOf))
      },
    },
  }
  return { parent: 'Object', methods: [methods], statics: [statics] }
}
