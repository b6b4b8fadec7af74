import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'
import { ANY, AnyType, UNIT } from './basic.ts'
import { ANY_SIZE, IntegerType } from './numeric.ts'
import { StructType } from './struct.ts'
import { TupleType } from './tuple.ts'
import { PType, type TextStyle } from './type.ts'

export class CollectionType extends PType {
  readonly size: IntegerType | null

  constructor(size: IntegerType | null = null, name = 'Collection') {
    super(name)
    this.size = size === null ? null : size.asSize()
  }

  get sizes(): IntegerType {
    return this.size ?? ANY_SIZE
  }

  get isEmpty(): boolean {
    return this.size?.to === 0
  }

  isInstance(value: Value): boolean {
    if (Array.isArray(value)) return this.allowsSize(value.length)
    return value instanceof PHash && this.allowsSize(value.size)
  }

  override covers(other: PType): boolean {
    if (other instanceof CollectionType) return this.sizes.spans(other.sizes)
    if (other instanceof TupleType) return this.sizes.spans(other.size ?? IntegerType.exactly(other.types.length))
    return other instanceof StructType && this.allowsSize(other.members.length)
  }

  override generalize(): PType {
    return COLLECTION
  }

  /** Puppet drops the size here, so an alias of `Collection[1]` takes empty collections. */
  override normalize(): PType {
    return COLLECTION
  }

  protected allowsSize(size: number): boolean {
    return this.size === null || this.size.includes(size)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    const parts = this.parts()
    const isImplied = this.isEmpty || (this.size === null && parts.every((part) => part instanceof AnyType))
    return [...(isImplied ? [] : parts.map((part) => part.text(style))), ...(this.size?.rangeTexts() ?? [])]
  }
}

function isZero(size: IntegerType | null): boolean {
  return size !== null && size.from === 0 && size.to === 0
}

export class ArrayType extends CollectionType {
  readonly element: PType

  constructor(element: PType = ANY, size: IntegerType | null = null) {
    super(size, 'Array')
    this.element = isZero(size) ? UNIT : element
  }

  override isInstance(value: Value): boolean {
    if (!Array.isArray(value) || !this.allowsSize(value.length)) return false
    const element = this.element
    if (element !== ANY) for (const item of value) if (!element.isInstance(item)) return false
    return true
  }

  override covers(other: PType): boolean {
    if (!(other instanceof ArrayType || other instanceof TupleType)) return false
    return super.covers(other) && other.parts().every((part) => this.element.isAssignableFrom(part))
  }

  override mapParts(replace: (part: PType) => PType): PType {
    const element = replace(this.element)
    return element === this.element ? this : new ArrayType(element, this.size)
  }

  override generalize(): PType {
    return new ArrayType(this.element.generalize())
  }

  /** As with Collection, Puppet drops the size of an `Array[Any]`. */
  override normalize(): PType {
    if (this.element instanceof AnyType) return this.size === null ? this : new ArrayType()
    return this.mapParts((part) => part.normalize())
  }
}

export class HashType extends CollectionType {
  readonly key: PType
  readonly value: PType

  constructor(key: PType = ANY, value: PType = ANY, size: IntegerType | null = null) {
    super(size, 'Hash')
    this.key = isZero(size) ? UNIT : key
    this.value = isZero(size) ? UNIT : value
  }

  override isInstance(hash: Value): boolean {
    if (!(hash instanceof PHash) || !this.allowsSize(hash.size)) return false
    const { key, value } = this
    if (key !== ANY && hash.some((_, name) => !key.isInstance(name))) return false
    return value === ANY || !hash.some((item) => !value.isInstance(item))
  }

  override covers(other: PType): boolean {
    if (other instanceof HashType) {
      return super.covers(other) && this.key.isAssignableFrom(other.key) && this.value.isAssignableFrom(other.value)
    }
    return (
      other instanceof StructType &&
      super.covers(other) &&
      other.members.every((member) => this.key.isInstance(member.name) && this.value.isAssignableFrom(member.type))
    )
  }

  override mapParts(replace: (part: PType) => PType): PType {
    const key = replace(this.key)
    const value = replace(this.value)
    return key === this.key && value === this.value ? this : new HashType(key, value, this.size)
  }

  override generalize(): PType {
    return isZero(this.size) ? this : new HashType(this.key.generalize(), this.value.generalize())
  }

  /** With a size it counts as changed, which decides the order of the ranges beside it in a Variant. */
  override normalize(): PType {
    if (this.size === null || isZero(this.size)) return this.mapParts((part) => part.normalize())
    return new HashType(this.key.normalize(), this.value.normalize(), this.size)
  }
}

export const COLLECTION: PType = new CollectionType()
