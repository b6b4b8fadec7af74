import { PuppetError } from '@pupcat/diagnostics'
import type { Value } from '../values/value.ts'
import { NotUndefType, OptionalType, VariantType, variantOf } from './choices.ts'
import { TypeReferenceType } from './opaque.ts'
import { PLAIN_TEXT, PType, type TextStyle } from './type.ts'

/** A named type, resolved on first use. It may refer to itself, directly or through others. */
export class AliasType extends PType {
  /** A function until it has been resolved. That may hold a whole compilation, so it is then dropped. */
  private definition: PType | (() => PType)
  /** The definition without the loops that consume no part of a value. Checks on it end, so they need no guard. */
  private matcher: PType | undefined
  private isResolving: boolean
  /** The types that this one is being fitted into, further up the stack. */
  private readonly assumed: PType[]

  /** Puppet never shows what a built-in alias, such as Data, stands for. */
  constructor(
    name: string,
    resolve: () => PType,
    private readonly isBuiltIn = false,
  ) {
    super(name)
    this.definition = resolve
    this.matcher = undefined
    this.isResolving = false
    this.assumed = []
  }

  /** What stands to the right of `=`, normalised; it may be another alias. Unresolved while it is being worked out. */
  get target(): PType {
    if (this.definition instanceof PType) return this.definition
    if (this.isResolving) return new TypeReferenceType()
    this.isResolving = true
    try {
      const type = this.definition().normalize()
      this.definition = type instanceof VariantType ? variantOf(type.types.filter((part) => part !== this)) : type
      return this.definition
    } finally {
      this.isResolving = false
    }
  }

  isInstance(value: Value): boolean {
    return (this.matcher ?? this.buildMatcher()).isInstance(value)
  }

  override resolved(): PType {
    return this.matcher ?? this.buildMatcher()
  }

  override fitsInto(target: PType): boolean {
    if (target === this || this.assumed.includes(target)) return true
    this.assumed.push(target)
    try {
      return target.isAssignableFrom(this.resolved())
    } finally {
      this.assumed.pop()
    }
  }

  override covers(other: PType): boolean {
    return this.resolved().isAssignableFrom(other)
  }

  /** Whether it is among its own alternatives, as in `A = Variant[B, Integer]` with `B = Variant[A, String]`. */
  choosesItself(): boolean {
    const reached = new Set([this.target])
    for (const type of reached) {
      if (type instanceof AliasType) reached.add(type.target)
      else if (isChoice(type)) for (const part of type.parts()) reached.add(part)
    }
    return reached.has(this)
  }

  override text(style: TextStyle = PLAIN_TEXT): string {
    const localName = style.localNames?.get(this)
    if (!style.expand || this.isBuiltIn || style.open.includes(this)) return localName ?? this.name
    const target = this.target.text({ ...style, open: [...style.open, this] })
    return localName === undefined ? `${this.name} = ${target}` : target
  }

  override toString(): string {
    return this.expandedText()
  }

  private buildMatcher(): PType {
    let isSettled = true
    let hasRealType = false
    const unfold = (type: PType, open: readonly PType[]): PType => {
      if (type instanceof AliasType) {
        isSettled &&= !type.isResolving
        hasRealType ||= type.matcher !== undefined
        if (open.includes(type)) return new VariantType()
        return type.matcher ?? unfold(type.target, [...open, type])
      }
      hasRealType ||= !(type instanceof VariantType)
      return isChoice(type) ? type.mapParts((part) => unfold(part, open)) : type
    }
    const matcher = unfold(this, [])
    if (!hasRealType)
      throw new PuppetError('INVALID_CODE', `Type alias '${this.name}' cannot be resolved to a real type`)
    if (isSettled) this.matcher = matcher
    return matcher
  }
}

function isChoice(type: PType): boolean {
  return type instanceof VariantType || type instanceof OptionalType || type instanceof NotUndefType
}
