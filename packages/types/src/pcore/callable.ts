import type { Block } from '../values/value.ts'
import { ANY, AnyType, UNDEF, UnitType } from './basic.ts'
import { OptionalType, VariantType } from './choices.ts'
import { IntegerType } from './numeric.ts'
import { TupleType } from './tuple.ts'
import { PType, type TextStyle } from './type.ts'

/** The type of a lambda or function. A lambda is no value, so blocks are checked with `acceptsBlock`. */
export class CallableType extends PType {
  readonly returns: PType | null

  constructor(
    readonly parameters: TupleType | null = null,
    readonly block: PType | null = null,
    returns: PType | null = null,
  ) {
    super('Callable')
    this.returns = returns instanceof AnyType ? null : returns
  }

  static ofBlock(block: Block): CallableType {
    const types = new Array<PType>(block.parameterCount).fill(ANY)
    return new CallableType(new TupleType(types, new IntegerType(block.minArguments, block.maxArguments)))
  }

  isInstance(): boolean {
    return false
  }

  override covers(other: PType): boolean {
    if (!(other instanceof CallableType)) return false
    if (this.returns !== null && !this.returns.isAssignableFrom(other.returns ?? ANY)) return false
    if (this.parameters === null) return true
    if (!other.parameters?.isAssignableFrom(this.parameters)) return false
    return (other.block ?? UNDEF).isAssignableFrom(this.block ?? UNDEF)
  }

  override mapParts(replace: (part: PType) => PType): PType {
    const parameters = this.parameters?.mapParts(replace) ?? null
    const block = this.block && replace(this.block)
    const returns = this.returns && replace(this.returns)
    const isSame = parameters === this.parameters && block === this.block && returns === this.returns
    return isSame ? this : new CallableType(parameters, block, returns)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    const texts = this.parameterTexts(style)
    return this.returns === null ? texts : [`[${texts.join(', ')}]`, this.returns.text(style)]
  }

  private parameterTexts(style: TextStyle): string[] {
    if (this.parameters === null) return []
    const { types, size } = this.parameters
    return [
      ...types.filter((type) => !(type instanceof UnitType)).map((type) => type.text(style)),
      ...(types.length === 0 ? ['0', '0'] : (size?.rangeTexts() ?? [])),
      ...(this.block === null ? [] : [this.block.text(style)]),
    ]
  }
}

/** Whether a type can stand for a block. */
export function isBlockType(type: PType): boolean {
  const actual = type.resolved()
  if (actual instanceof OptionalType) return actual.type !== null && isBlockType(actual.type)
  return actual instanceof VariantType ? actual.types.every(isBlockType) : actual instanceof CallableType
}

/** Whether `block` takes every number of arguments that `type` may call it with. It checks their types when called. */
export function acceptsBlock(type: PType, block: Block): boolean {
  const actual = type.resolved()
  if (actual instanceof CallableType) {
    const sizes = actual.parameters?.sizes
    return sizes === undefined || (block.minArguments <= sizes.from && block.maxArguments >= sizes.to)
  }
  const isChoice = actual instanceof OptionalType || actual instanceof VariantType
  return isChoice && actual.parts().some((part) => acceptsBlock(part, block))
}
