import { PuppetError } from '@pupcat/diagnostics'
import { describeSignatureMismatch, Signature } from '../../mismatch/signature.ts'
import { rubyEquals } from '../../values/compare.ts'
import { deepCopy } from '../../values/copy.ts'
import { PHash } from '../../values/hash.ts'
import { type Block, hashKeyOf, ObjectValue, type Value } from '../../values/value.ts'
import { CallableType } from '../callable.ts'
import { VariantType } from '../choices.ts'
import { literalText } from '../literal.ts'
import type { ObjectMember } from './definition.ts'
import type { ObjectType } from './object-type.ts'

/** An instance of an Object type, such as a Deferred or an Error. */
export class ObjectInstance extends ObjectValue {
  /** `given` holds attributes by name; those left out have their defaults. */
  constructor(
    readonly type: ObjectType,
    private readonly given: PHash,
  ) {
    super()
  }

  get typeName(): string {
    return this.type.name
  }

  /** The value of a stored or constant attribute; undefined when there is none of that name. */
  attribute(name: string): Value | undefined {
    const member = this.type.definition.members.get(name)
    if (member?.role !== 'attribute') return undefined
    const value = this.given.get(name)
    // The default belongs to the type, which outlives the compilation that may mutate the result.
    return value === undefined ? deepCopy(member.value ?? null) : value
  }

  /** The attributes that differ from their defaults. */
  initHash(): PHash {
    const hash = new PHash()
    for (const { name } of this.type.storedAttributes()) {
      const value = this.attribute(name) ?? null
      if (!isDefault(this.type, name, value)) hash.set(name, value)
    }
    return hash
  }

  hasMethod(name: string): boolean {
    return this.type.definition.members.has(name)
  }

  callMethod(name: string, args: Value[], block?: Block): Value {
    const member = this.type.definition.members.get(name)
    if (member === undefined) throw new PuppetError('UNKNOWN_FUNCTION', `Unknown function: '${name}'.`)
    const signatures = signaturesOf(member)
    if (!signatures.some((signature) => signature.accepts(args, block))) {
      throw new PuppetError('BAD_ARGUMENTS', describeSignatureMismatch(`'${member.label}'`, signatures, args, block))
    }
    if (member.role === 'attribute' && member.kind !== 'derived') return this.attribute(name) ?? null
    const implementation = this.type.implementation
    if (implementation !== undefined) return implementation.call(this, name, args, block)
    const what = member.role === 'attribute' ? `derived ${member.label}` : member.label
    throw new PuppetError('BAD_OPERATION', `no method is implemented for ${what}`)
  }

  hashKey(): string {
    const { equality, hash } = this.type.definition
    const values = hashKeyOf(equality.map((name) => this.attribute(name) ?? null))
    return `object:${hash.get('equality_include_type') === false ? '' : this.type.hashKey()}${values}`
  }

  toString(): string {
    return literalText(this)
  }
}

/** An overridden attribute is left out only when it has the default of every ancestor too. */
function isDefault(type: ObjectType | undefined, name: string, value: Value): boolean {
  const member = type?.definition.members.get(name)
  if (member === undefined) return true
  return (
    member.value !== undefined && rubyEquals(value, member.value) && isDefault(type?.definition.parent, name, value)
  )
}

function signaturesOf(member: ObjectMember): Signature[] {
  if (member.role !== 'function') return [new Signature([])]
  const type = member.type.resolved()
  const overloads = type instanceof VariantType ? type.types : [type]
  return overloads.filter((overload) => overload instanceof CallableType).map(Signature.of)
}
