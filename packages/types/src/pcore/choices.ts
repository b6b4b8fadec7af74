import { puppetQuote } from '../format/quote.ts'
import type { Value } from '../values/value.ts'
import { AnyType, acceptsUndef, UndefType } from './basic.ts'
import { mergeAlternatives } from './merge-alternatives.ts'
import { StringType } from './strings.ts'
import { mapTypes, PType, type TextStyle, WrapperType } from './type.ts'

/** A choice among `types`, flat and without repeats; the type itself when only one is left. */
export function variantOf(types: readonly PType[]): PType {
  const unique = new Map<string, PType>()
  for (const type of flattenVariants(types)) if (!unique.has(type.hashKey())) unique.set(type.hashKey(), type)
  const members = [...unique.values()]
  return (members.length === 1 && members[0]) || new VariantType(members)
}

function flattenVariants(types: readonly PType[]): PType[] {
  return types.flatMap((type) => (type instanceof VariantType ? type.types : type))
}

export class VariantType extends PType {
  constructor(readonly types: readonly PType[] = []) {
    super('Variant')
  }

  isInstance(value: Value): boolean {
    for (const type of this.types) if (type.isInstance(value)) return true
    return false
  }

  override isAssignableFrom(other: PType): boolean {
    return (this.types.length === 0 && other instanceof VariantType) || other.fitsInto(this)
  }

  override fitsInto(target: PType): boolean {
    if (this.types.length === 0) return target instanceof NotUndefType && target.covers(this)
    return this.types.every((type) => target.isAssignableFrom(type))
  }

  override covers(other: PType): boolean {
    return this.types.some((type) => type.isAssignableFrom(other))
  }

  override mapParts(replace: (part: PType) => PType): PType {
    const types = mapTypes(this.types, replace)
    return types === this.types ? this : variantOf(types)
  }

  override normalize(): PType {
    const types = mapTypes(this.types, (type) => type.normalize())
    if (types.some((type) => type instanceof UndefType || type instanceof OptionalType)) {
      const defined = types.flatMap((type) => (type instanceof OptionalType ? type.parts() : type))
      return new OptionalType(variantOf(defined.filter((type) => !(type instanceof UndefType)))).normalize()
    }
    const flat = flattenVariants(types)
    const merged = mergeAlternatives(flat)
    return types === this.types && merged.length === flat.length ? this : variantOf(merged)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    const texts = this.types.map((type) => type.text(style))
    return style.exact ? texts.sort() : texts
  }
}

/** Both of these take a plain string in place of a type, and are written that way. */
function stringOrTypeTexts(type: PType | null, style: TextStyle): string[] {
  if (type === null) return []
  return [type instanceof StringType && type.value !== null ? puppetQuote(type.value) : type.text(style)]
}

export class OptionalType extends WrapperType {
  constructor(type: PType | null = null) {
    super('Optional', type)
  }

  isInstance(value: Value): boolean {
    return value === null || this.type?.isInstance(value) === true
  }

  override fitsInto(target: PType): boolean {
    return acceptsUndef(target) && (this.type === null || target.isAssignableFrom(this.type))
  }

  override covers(other: PType): boolean {
    return other instanceof UndefType || this.coversInner(other)
  }

  override normalize(): PType {
    const inner = this.type?.normalize()
    if (inner === undefined) return this
    if (inner instanceof NotUndefType) return new OptionalType(inner.type).normalize()
    return acceptsUndef(inner) ? inner : this.mapParts(() => inner)
  }

  protected wrap(type: PType): PType {
    return new OptionalType(type)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return stringOrTypeTexts(this.type, style)
  }
}

export class NotUndefType extends WrapperType {
  constructor(type: PType | null = null) {
    super('NotUndef', type instanceof AnyType ? null : type)
  }

  isInstance(value: Value): boolean {
    return value !== null && (this.type === null || this.type.isInstance(value))
  }

  override fitsInto(target: PType): boolean {
    return this.type === null || acceptsUndef(this.type) ? target.covers(this) : target.isAssignableFrom(this.type)
  }

  override covers(other: PType): boolean {
    return !acceptsUndef(other) && this.coversInner(other)
  }

  override normalize(): PType {
    const inner = this.type?.normalize()
    if (inner === undefined) return this
    if (inner instanceof OptionalType) return new NotUndefType(inner.type).normalize()
    return acceptsUndef(inner) ? this.mapParts(() => inner) : inner
  }

  protected wrap(type: PType): PType {
    return new NotUndefType(type)
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return stringOrTypeTexts(this.type, style)
  }
}
