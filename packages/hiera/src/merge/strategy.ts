import { coreTypeFromText, deepCopy, PHash, type PType, stringify, type Value } from '@pupcat/types'
import { assertType, lookupError } from '../errors.ts'
import type { Trail } from '../explain/trail.ts'
import { DeepMerger, distinct } from './deep.ts'

/** How the values that several places have for one key become one. */
export abstract class Strategy {
  constructor(
    readonly name: string,
    readonly options: PHash | undefined,
  ) {}

  get takesFirst(): boolean {
    return false
  }

  /** Asks `places` in order of priority. Undefined when none has a value. */
  gather<T>(places: readonly T[], trail: Trail | undefined, ask: (place: T) => Value | undefined): Value | undefined {
    const isMerge = places.length > 1
    if (isMerge) trail?.enter({ type: 'merge', name: this.name, options: this.options })
    let result: Value | undefined
    for (const place of places) {
      const value = ask(place)
      if (value !== undefined) result = result === undefined ? this.start(value, isMerge) : this.merge(result, value)
    }
    if (isMerge) trail?.conclude(result).leave()
    return result
  }

  abstract merge(strong: Value, weak: Value): Value

  protected start(value: Value, _isMerge: boolean): Value {
    return value
  }
}

class FirstStrategy extends Strategy {
  override get takesFirst(): boolean {
    return true
  }

  override gather<T>(
    places: readonly T[],
    _: Trail | undefined,
    ask: (place: T) => Value | undefined,
  ): Value | undefined {
    for (const place of places) {
      const value = ask(place)
      if (value !== undefined) return value
    }
    return undefined
  }

  merge(strong: Value): Value {
    return strong
  }
}

/** A strategy that takes only values of one type. */
abstract class TypedStrategy extends Strategy {
  private type: PType | undefined = undefined

  protected check(typeText: string, strong: Value, weak: Value): void {
    this.type ??= coreTypeFromText(typeText)
    assertType('The first element of the merge', this.type, strong)
    assertType('The second element of the merge', this.type, weak)
  }
}

class HashStrategy extends TypedStrategy {
  merge(strong: Value, weak: Value): Value {
    this.check('Hash[String, Data]', strong, weak)
    return weak instanceof PHash && strong instanceof PHash ? weak.merged(strong) : strong
  }
}

class UniqueStrategy extends TypedStrategy {
  merge(strong: Value, weak: Value): Value {
    this.check('Variant[Scalar, Array[Data]]', strong, weak)
    return distinct(flatten([strong, weak], []))
  }

  protected override start(value: Value, isMerge: boolean): Value {
    if (isMerge) return flatten(value, [])
    return Array.isArray(value) ? distinct(value) : value
  }
}

class DeepStrategy extends Strategy {
  private merger: DeepMerger | undefined = undefined

  merge(strong: Value, weak: Value): Value {
    this.merger ??= new DeepMerger(this.options ?? new PHash())
    const isReversed = this.name === 'reverse_deep'
    // The result of a merge may hold one container twice, and the copy undoes that.
    return this.merger.merge(deepCopy(isReversed ? weak : strong), deepCopy(isReversed ? strong : weak))
  }
}

function flatten(value: Value, into: Value[]): Value[] {
  if (Array.isArray(value)) for (const item of value) flatten(item, into)
  else into.push(value)
  return into
}

const DEEP_OPTIONS =
  "Struct[{strategy => Optional[Pattern['deep']], knockout_prefix => Optional[String], merge_debug => Optional[Boolean], " +
  'merge_hash_arrays => Optional[Boolean], sort_merged_arrays => Optional[Boolean]}]'

/** The strategies of one environment. */
export class Strategies {
  readonly first: Strategy = new FirstStrategy('first', undefined)
  readonly hash: Strategy = new HashStrategy('hash', undefined)
  private readonly named = new Map<Value, Strategy>([
    ['first', this.first],
    ['default', this.first],
    ['hash', this.hash],
    ['unique', new UniqueStrategy('unique', undefined)],
    ...['deep', 'unconstrained_deep', 'reverse_deep'].map((name) => [name, new DeepStrategy(name, undefined)] as const),
  ])
  private deepOptions: PType | undefined = undefined

  /** From what `merge` may be given: a name, or a hash of `strategy` and options. */
  of(merge: Value | undefined): Strategy {
    if (merge === undefined || merge === null || merge === false) return this.first
    const name = merge instanceof PHash ? (merge.get('strategy') ?? null) : merge
    if (name === null) {
      throw lookupError(
        "The hash given as 'merge' must contain the name of a strategy in string form for the key 'strategy'",
      )
    }
    const strategy = this.named.get(name)
    if (!strategy) {
      throw lookupError(`Unknown merge strategy: '${stringify(name)}'`, { hint: 'Use first, unique, hash or deep.' })
    }
    if (!(merge instanceof PHash) || merge.size === 1) return strategy
    return this.configured(strategy, merge)
  }

  private configured(strategy: Strategy, merge: PHash): Strategy {
    if (!(strategy instanceof DeepStrategy)) {
      assertType('The merge options', coreTypeFromText('Struct[{strategy => String}]'), merge)
    } else if (strategy.name === 'deep') {
      this.deepOptions ??= coreTypeFromText(DEEP_OPTIONS)
      assertType('The merge options', this.deepOptions, merge)
    }
    const options = deepCopy(merge)
    options.delete('strategy')
    return new DeepStrategy(strategy.name, options)
  }
}
