import { RichValue, type Value } from '../values/value.ts'

/** How a type is written. */
export interface TextStyle {
  /** Shows what aliases and Objects stand for, after their names. */
  readonly expand: boolean
  /** Tells apart all types that differ, where Puppet's own text does not. */
  readonly exact: boolean
  /** The aliases being expanded, which are only named when met again. */
  readonly open: readonly PType[]
  /** Inside a TypeSet, the short names of its members. */
  readonly localNames?: ReadonlyMap<PType, string>
}

export const PLAIN_TEXT: TextStyle = { expand: false, exact: false, open: [] }
const EXPANDED_TEXT: TextStyle = { expand: true, exact: false, open: [] }
const EXACT_TEXT: TextStyle = { expand: false, exact: true, open: [] }

/**
 * A Puppet data type, which is itself a value. Types never change once made.
 * This module imports none of its subclasses, so that they can all import each other.
 */
export abstract class PType extends RichValue {
  private knownKey: string | undefined

  /** `name` has no parameters, such as `Integer`; for an alias or an Object it is the declared name. */
  constructor(readonly name: string) {
    super()
    this.knownKey = undefined
  }

  abstract isInstance(value: Value): boolean

  /** Puppet's `other <= this`. */
  isAssignableFrom(other: PType): boolean {
    return other.fitsInto(this)
  }

  /** The first half of assignability: a type that is a choice among others takes itself apart here. */
  fitsInto(target: PType): boolean {
    return target.covers(this)
  }

  /** The second half of assignability: `other` is no alias, Variant or Optional. */
  covers(other: PType): boolean {
    return other.constructor === this.constructor
  }

  /** The type behind any aliases. */
  resolved(): PType {
    return this
  }

  /** This type with each type directly inside it replaced; itself when none changes. Aliases are not entered. */
  mapParts(_replace: (part: PType) => PType): PType {
    return this
  }

  /** The types directly inside this one. */
  parts(): PType[] {
    const parts: PType[] = []
    this.mapParts((part) => {
      parts.push(part)
      return part
    })
    return parts
  }

  /** Without the sizes, ranges and values that inference leaves in a type. */
  generalize(): PType {
    return this.mapParts((part) => part.generalize())
  }

  /** The simpler form that Puppet keeps in aliases and shows in mismatches. */
  normalize(): PType {
    return this.mapParts((part) => part.normalize())
  }

  /** Whether both are written the same way. Puppet's `==` is `isEquivalentTo`. */
  equals(other: PType): boolean {
    return this === other || this.hashKey() === other.hashKey()
  }

  isEquivalentTo(other: PType): boolean {
    return this.equals(other) || (this.isAssignableFrom(other) && other.isAssignableFrom(this))
  }

  hashKey(): string {
    this.knownKey ??= `type:${this.text(EXACT_TEXT)}`
    return this.knownKey
  }

  /** The type as Puppet writes it, with aliases by name. */
  text(style: TextStyle = PLAIN_TEXT): string {
    return bracketed(this.name, this.argumentTexts(style))
  }

  expandedText(): string {
    return this.text(EXPANDED_TEXT)
  }

  toString(): string {
    return this.text()
  }

  /** What stands between the brackets. */
  protected argumentTexts(_style: TextStyle): string[] {
    return []
  }
}

export function bracketed(name: string, args: readonly string[]): string {
  return args.length === 0 ? name : `${name}[${args.join(', ')}]`
}

/** `types` with each one replaced; the same array when none changes. */
export function mapTypes(types: readonly PType[], replace: (type: PType) => PType): readonly PType[] {
  const replaced = types.map((type) => replace(type))
  return replaced.every((type, index) => type === types[index]) ? types : replaced
}

/** A type with one optional type as its parameter. */
export abstract class WrapperType extends PType {
  constructor(
    name: string,
    readonly type: PType | null,
  ) {
    super(name)
  }

  protected abstract wrap(type: PType): PType

  override mapParts(replace: (part: PType) => PType): PType {
    if (this.type === null) return this
    const type = replace(this.type)
    return type === this.type ? this : this.wrap(type)
  }

  /** Whether the wrapped type takes `inner`, where null stands for a missing parameter. */
  protected coversInner(inner: PType | null): boolean {
    return this.type === null || (inner !== null && this.type.isAssignableFrom(inner))
  }

  protected override argumentTexts(style: TextStyle): string[] {
    return this.type === null ? [] : [this.type.text(style)]
  }
}
