import { PuppetError } from '@pupcat/diagnostics'
import { newSignatures } from '../convert/index.ts'
import type { Value } from '../values/value.ts'
import { NotUndefType, OptionalType, variantOf } from './choices.ts'
import { richDataType } from './core-types.ts'
import { literalText } from './literal.ts'
import { TupleType } from './tuple.ts'
import { type PType, type TextStyle, WrapperType } from './type.ts'

/** The values from which `new` can make an instance. */
interface Sources {
  /** Those that are passed as the first argument. */
  readonly single: PType
  /** The argument lists of the other signatures; an array that fits one is spread. */
  readonly lists: readonly TupleType[]
}

export class InitType extends WrapperType {
  private knownSources: Sources | undefined
  private isMatching: boolean

  /** `args` follow the value in the call to `new`. */
  constructor(
    type: PType | null = null,
    readonly args: readonly Value[] = [],
  ) {
    super('Init', type)
    this.knownSources = undefined
    this.isMatching = false
  }

  isInstance(value: Value): boolean {
    if (this.type === null) return richDataType().isInstance(value)
    return this.matches(
      this.type,
      ({ single, lists }) =>
        single.isInstance(value) || lists.some((list) => list.isInstance(value) || list.isInstance([value])),
    )
  }

  override covers(other: PType): boolean {
    if (this.type === null) return other instanceof InitType || richDataType().isAssignableFrom(other)
    if (other instanceof InitType) return this.matches(this.type, () => this.coversInner(other.type))
    const alone = new TupleType([other])
    const fits = (list: TupleType): boolean => list.isAssignableFrom(other) || list.isAssignableFrom(alone)
    return this.matches(this.type, ({ single, lists }) => single.isAssignableFrom(other) || lists.some(fits))
  }

  /** The arguments with which `new` on this type calls `new` on the wrapped one. */
  argumentsFor(value: Value): Value[] {
    if (this.type === null) return [value]
    const { single } = this.sources(this.type)
    const isSpread = this.args.length === 0 && Array.isArray(value) && !single.isInstance(value)
    return isSpread ? value : [value, ...this.args]
  }

  protected wrap(type: PType): PType {
    return new InitType(type, this.args)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return [...super.argumentTexts(style), ...this.args.map((arg) => literalText(arg, style))]
  }

  /** An Object's attribute may hold an Init of that Object. As in Puppet, one that meets itself matches nothing. */
  private matches(type: PType, test: (sources: Sources) => boolean): boolean {
    if (this.isMatching) return false
    this.isMatching = true
    try {
      return test(this.sources(type))
    } finally {
      this.isMatching = false
    }
  }

  private sources(type: PType): Sources {
    this.knownSources ??= this.findSources(type)
    return this.knownSources
  }

  private findSources(type: PType): Sources {
    const isWrapper = type instanceof InitType || type instanceof OptionalType || type instanceof NotUndefType
    const lists = isWrapper ? undefined : newSignatures(type)?.map((signature) => signature.argumentTypes)
    if (lists === undefined) {
      throw new PuppetError('BAD_ARGUMENTS', `Creation of new instance of type '${type}' is not supported`)
    }
    const hasArgs = this.args.length > 0
    const singles = lists.filter((list) =>
      hasArgs
        ? list.sizes.includes(this.args.length + 1) && this.args.every((arg, at) => list.typeAt(at + 1).isInstance(arg))
        : list.sizes.from === 1 && list.sizes.to === 1,
    )
    if (hasArgs && singles.length === 0) {
      const message = `The type '${this}' does not represent a valid set of parameters for ${type.generalize().name}.new()`
      throw new PuppetError('BAD_ARGUMENTS', message)
    }
    return {
      single: variantOf([type, ...singles.map((list) => list.typeAt(0))]),
      lists: hasArgs ? [] : lists.filter((list) => !singles.includes(list)),
    }
  }
}
