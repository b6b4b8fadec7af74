import type { Value } from '../values/value.ts'
import { ANY } from './basic.ts'
import { ArrayType } from './collections.ts'
import { ANY_SIZE, IntegerType } from './numeric.ts'
import { mapTypes, PType, type TextStyle } from './type.ts'

/** Under a size, the last of `types` repeats. */
export class TupleType extends PType {
  readonly size: IntegerType | null
  /** The lengths that it allows, whether given or implied. */
  readonly sizes: IntegerType

  constructor(
    readonly types: readonly PType[] = [],
    size: IntegerType | null = null,
  ) {
    super('Tuple')
    this.size = size === null ? null : size.asSize()
    this.sizes = this.size ?? (types.length === 0 ? ANY_SIZE : IntegerType.exactly(types.length))
  }

  typeAt(index: number): PType {
    const types = this.types
    return types.length === 0 ? ANY : (types[index < types.length ? index : types.length - 1] ?? ANY)
  }

  isInstance(value: Value): boolean {
    if (!Array.isArray(value) || !this.sizes.includes(value.length)) return false
    for (let index = 0; index < value.length; index++) {
      if (!this.typeAt(index).isInstance(value[index] ?? null)) return false
    }
    return true
  }

  override covers(other: PType): boolean {
    if (!(other instanceof TupleType || other instanceof ArrayType) || !this.sizes.spans(other.sizes)) return false
    if (this.types.length === 0) return true
    if (other instanceof ArrayType) {
      return this.types.every((type, index) => index >= other.sizes.to || type.isAssignableFrom(other.element))
    }
    if (other.types.length === 0) return this.sizes.from === 0
    return this.equals(other) || other.types.every((type, index) => this.typeAt(index).isAssignableFrom(type))
  }

  override mapParts(replace: (part: PType) => PType): TupleType {
    const types = mapTypes(this.types, replace)
    return types === this.types ? this : new TupleType(types, this.size)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    if (this.types.length === 0 && !style.exact) return []
    return [...this.types.map((type) => type.text(style)), ...(this.size?.rangeTexts() ?? [])]
  }
}
