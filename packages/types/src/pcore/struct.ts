import { puppetQuote } from '../format/quote.ts'
import { PHash } from '../values/hash.ts'
import type { Value } from '../values/value.ts'
import { acceptsUndef } from './basic.ts'
import { OptionalType } from './choices.ts'
import { HashType } from './collections.ts'
import { hashText } from './literal.ts'
import { IntegerType } from './numeric.ts'
import { STRING, StringType } from './strings.ts'
import { mapTypes, PType, type TextStyle } from './type.ts'

export interface StructMember {
  readonly name: string
  /** Whether the key may be missing. */
  readonly optional: boolean
  readonly type: PType
}

export function keyTypeOf(member: StructMember): PType {
  const key = StringType.exactly(member.name)
  return member.optional ? new OptionalType(key) : key
}

export class StructType extends PType {
  constructor(readonly members: readonly StructMember[] = []) {
    super('Struct')
  }

  get sizes(): IntegerType {
    return new IntegerType(this.members.filter((member) => !member.optional).length, this.members.length)
  }

  membersByName(): Map<string, StructMember> {
    return new Map(this.members.map((member) => [member.name, member]))
  }

  isInstance(hash: Value): boolean {
    if (!(hash instanceof PHash)) return false
    let found = 0
    for (const member of this.members) {
      const value = hash.get(member.name)
      if (value === undefined ? !member.optional : !member.type.isInstance(value)) return false
      if (value !== undefined) found++
    }
    return found === hash.size
  }

  override covers(other: PType): boolean {
    if (other instanceof HashType) {
      const fits = (member: StructMember): boolean =>
        member.optional || (member.type.isAssignableFrom(other.value) && STRING.isAssignableFrom(other.key))
      return this.sizes.spans(other.sizes) && this.members.every(fits)
    }
    if (!(other instanceof StructType)) return false
    const theirs = other.membersByName()
    let found = 0
    for (const member of this.members) {
      const match = theirs.get(member.name)
      if (!member.optional && (match === undefined || match.optional)) return false
      if (match === undefined) continue
      if (!member.type.isAssignableFrom(match.type)) return false
      found++
    }
    return found === theirs.size
  }

  override mapParts(replace: (part: PType) => PType): PType {
    const before = this.members.map((member) => member.type)
    const after = mapTypes(before, replace)
    if (after === before) return this
    return new StructType(this.members.map((member, index) => ({ ...member, type: after[index] ?? member.type })))
  }

  protected override argumentTexts(style: TextStyle): string[] {
    if (this.members.length === 0) return []
    return [hashText(this.members.map((member) => [keyText(member, style), member.type.text(style)]))]
  }
}

/** A plain key is optional exactly when its value may be undef, so only the other cases are marked. */
function keyText(member: StructMember, style: TextStyle): string {
  if (!style.exact && member.optional === acceptsUndef(member.type)) return puppetQuote(member.name)
  return `${member.optional ? 'Optional' : 'NotUndef'}[${puppetQuote(member.name)}]`
}
