import { Sensitive, type Value } from '../values/value.ts'
import { ANY, AnyType } from './basic.ts'
import { PType, type TextStyle, WrapperType } from './type.ts'

export class TypeType extends WrapperType {
  constructor(type: PType | null = null) {
    super('Type', type)
  }

  isInstance(value: Value): boolean {
    return value instanceof PType && this.coversInner(value)
  }

  override covers(other: PType): boolean {
    return other instanceof TypeType && this.coversInner(other.type)
  }

  protected wrap(type: PType): PType {
    return new TypeType(type)
  }
}

/** Keeps only the general form of its parameter, so that a size or range tells nothing about the value. */
export class SensitiveType extends WrapperType {
  declare readonly type: PType

  constructor(type: PType = ANY) {
    super('Sensitive', type.generalize())
  }

  isInstance(value: Value): boolean {
    return value instanceof Sensitive && this.type.isInstance(value.value)
  }

  override covers(other: PType): boolean {
    return other instanceof SensitiveType && this.coversInner(other.type)
  }

  protected wrap(type: PType): PType {
    return new SensitiveType(type)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return this.type instanceof AnyType ? [] : [this.type.text(style)]
  }
}
