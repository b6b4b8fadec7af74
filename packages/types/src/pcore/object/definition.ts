import { PuppetError } from '@pupcat/diagnostics'
import { assertInstance } from '../../mismatch/describe.ts'
import { PHash } from '../../values/hash.ts'
import { DEFAULT, type Value } from '../../values/value.ts'
import { OptionalType } from '../choices.ts'
import { coreTypeFromText } from '../from-text.ts'
import { inferType } from '../infer.ts'
import { lazy } from '../lazy.ts'
import { TypeReferenceType } from '../opaque.ts'
import { PType } from '../type.ts'
import { TypeType } from '../wrappers.ts'
import { ObjectType } from './object-type.ts'

export interface ObjectMember {
  readonly role: 'attribute' | 'function' | 'type_parameter'
  readonly name: string
  /** Such as `attribute Person[age]`. */
  readonly label: string
  readonly type: PType
  readonly final: boolean
  readonly override: boolean
  /** For attributes: `constant`, `derived`, `given_or_derived` or `reference`. */
  readonly kind: string | undefined
  /** The default, or a constant's value. */
  readonly value: Value | undefined
}

/** What the hash in `Object[{...}]` declares, checked. */
export interface ObjectDefinition {
  readonly hash: PHash
  readonly parent: ObjectType | undefined
  /** Without the inherited ones. */
  readonly own: readonly ObjectMember[]
  /** Attributes and functions, the inherited ones first. */
  readonly members: ReadonlyMap<string, ObjectMember>
  readonly typeParameters: ReadonlyMap<string, ObjectMember>
  /** The attributes that decide whether two instances are equal. */
  readonly equality: readonly string[]
}

/** The entry for annotations in the shape of any definition. */
export const ANNOTATIONS = 'annotations => Optional[Hash[Type[Annotation], Hash[Pattern[/\\A[a-z_]\\w*\\z/], Any]]]'

const shapes = lazy(() => {
  const name = String.raw`Pattern[/\A[a-z_]\w*\z/]`
  const flags = `Optional[final] => Boolean, Optional[override] => Boolean, ${ANNOTATIONS}`
  const kinds = 'Enum[constant, derived, given_or_derived, reference]'
  return {
    object: coreTypeFromText(String.raw`Struct[{
      Optional[name] => Pattern[/\A[A-Z]\w*(?:::[A-Z]\w*)*\z/], Optional[parent] => Type,
      Optional[type_parameters] => Hash[${name}, NotUndef], Optional[attributes] => Hash[${name}, NotUndef],
      Optional[constants] => Hash[${name}, Any], Optional[functions] => Hash[Variant[${name}, Enum['[]']], NotUndef],
      Optional[equality] => Variant[${name}, Array[${name}]], Optional[equality_include_type] => Boolean,
      checks => Any, ${ANNOTATIONS}}]`),
    attribute: coreTypeFromText(`Struct[{type => Type, Optional[kind] => ${kinds}, value => Any, ${flags}}]`),
    function: coreTypeFromText(`Struct[{type => Type[Callable], ${flags}}]`),
    callable: coreTypeFromText('Type[Callable]'),
  }
})

export function invalidDefinition(message: string): PuppetError {
  return new PuppetError('INVALID_CODE', message)
}

/** The entries of the hash under `key`, whose shape is already checked. */
export function section(hash: PHash, key: string): [string, Value][] {
  const entries = hash.get(key)
  return entries instanceof PHash ? Array.from(entries.entries(), ([name, value]) => [String(name), value]) : []
}

export function readDefinition(owner: string, hash: PHash): ObjectDefinition {
  assertInstance('object initializer', shapes().object, hash)
  const parent = parentOf(hash)
  const members = new Map(parent?.definition.members)
  const typeParameters = new Map(parent?.definition.typeParameters)
  const own: ObjectMember[] = []
  const add = (member: ObjectMember, scope: Map<string, ObjectMember>): void => {
    const previous = scope.get(member.name)
    if (previous !== undefined && own.includes(previous)) {
      const clash = member.role === 'function' ? 'conflicts with attribute with the same name' : undefined
      throw invalidDefinition(`${member.label} ${clash ?? 'is defined as both a constant and an attribute'}`)
    }
    checkOverride(member, previous)
    own.push(member)
    scope.set(member.name, member)
  }
  for (const [name, spec] of section(hash, 'type_parameters')) add(typeParameter(owner, name, spec), typeParameters)
  for (const [name, spec] of section(hash, 'attributes')) add(attribute(owner, name, spec), members)
  for (const [name, value] of section(hash, 'constants')) {
    const spec = PHash.of({
      type: inferType(value, 'generalized'),
      value,
      kind: 'constant',
      override: members.has(name),
    })
    add(attribute(owner, name, spec), members)
  }
  for (const [name, spec] of section(hash, 'functions')) add(objectFunction(owner, name, spec), members)
  const equality = [...(parent?.definition.equality ?? []), ...ownEquality(owner, hash, own, members, parent)]
  return { hash, parent, own, members, typeParameters, equality }
}

function parentOf(hash: PHash): ObjectType | undefined {
  const given = hash.get('parent')
  const parent = given instanceof PType ? given.resolved() : undefined
  if (parent instanceof TypeReferenceType) throw invalidDefinition(`reference to unresolved type '${parent.reference}'`)
  return parent instanceof ObjectType ? parent : undefined
}

function memberOf(role: ObjectMember['role'], owner: string, name: string, spec: PHash): ObjectMember {
  const label = `${role} ${owner}[${name}]`
  const type = spec.get('type') ?? null
  if (!(type instanceof PType)) throw invalidDefinition(`${label} has no type`)
  const kind = spec.get('kind')?.toString()
  const final = spec.get('final') === true || kind === 'constant'
  return { role, name, label, type, final, override: spec.get('override') === true, kind, value: spec.get('value') }
}

/** A member is declared by a hash, or by its type alone. */
function longForm(label: string, spec: Value, expected: PType): PHash {
  if (spec instanceof PHash) return spec
  assertInstance(label, expected, spec)
  return PHash.of(
    spec instanceof OptionalType && label.startsWith('attribute') ? { type: spec, value: null } : { type: spec },
  )
}

function typeParameter(owner: string, name: string, spec: Value): ObjectMember {
  const hash = longForm(`type_parameter ${owner}[${name}]`, spec, new TypeType())
  const member = memberOf('type_parameter', owner, name, hash)
  return member.type instanceof OptionalType ? member : { ...member, type: new OptionalType(member.type) }
}

function objectFunction(owner: string, name: string, spec: Value): ObjectMember {
  const hash = longForm(`function ${owner}[${name}]`, spec, shapes().callable)
  assertInstance(`initializer for function '${name}'`, shapes().function, hash)
  return memberOf('function', owner, name, hash)
}

function attribute(owner: string, name: string, spec: Value): ObjectMember {
  const hash = longForm(`attribute ${owner}[${name}]`, spec, new TypeType())
  assertInstance(`initializer for attribute ${owner}[${name}]`, shapes().attribute, hash)
  if (name === '__ptype' || name === '__pvalue') {
    throw invalidDefinition(`The attribute '${name}' is reserved and cannot be used`)
  }
  const member = memberOf('attribute', owner, name, hash)
  const { kind, value, label } = member
  const fail = (problem: string): PuppetError => invalidDefinition(`${label} of kind '${kind}' ${problem}`)
  if (kind === 'constant' && hash.get('final') === false) throw fail('cannot be combined with final => false')
  if (kind === 'constant' && value === undefined) throw fail('requires a value')
  if (kind?.endsWith('derived') && value !== undefined) throw fail('cannot be combined with an attribute value')
  if (value !== undefined && value !== DEFAULT) assertInstance(`${label} value`, member.type, value)
  return member
}

function checkOverride(member: ObjectMember, inherited: ObjectMember | undefined): void {
  const { label, role } = member
  if (inherited === undefined) {
    if (!member.override) return
    throw invalidDefinition(`expected ${label} to override an inherited ${role}, but no such ${role} was found`)
  }
  const fail = (target: string): PuppetError => invalidDefinition(`${label} attempts to override ${target}`)
  if (role !== inherited.role) throw fail(inherited.label)
  if (inherited.final && !(inherited.kind === 'constant' && member.kind === 'constant')) {
    throw fail(`final ${inherited.label}`)
  }
  if (!member.override) throw fail(`${inherited.label} without having override => true`)
  if (!inherited.type.isAssignableFrom(member.type)) throw fail(`${inherited.label} with a type that does not match`)
}

export function declaredEquality(hash: PHash): string[] | undefined {
  const names = hash.get('equality')
  return names === undefined ? undefined : (Array.isArray(names) ? names : [names]).map(String)
}

function ownEquality(
  owner: string,
  hash: PHash,
  own: readonly ObjectMember[],
  members: ReadonlyMap<string, ObjectMember>,
  parent: ObjectType | undefined,
): string[] {
  const names = declaredEquality(hash)
  if (names === undefined) {
    return own.filter((member) => member.role === 'attribute' && member.kind !== 'constant').map(({ name }) => name)
  }
  if (names.length > 0 && hash.get('equality_include_type') === false) {
    throw invalidDefinition('equality_include_type = false cannot be combined with non empty equality specification')
  }
  for (const name of names) {
    const problem = equalityProblem(name, members.get(name), parent)
    if (problem !== undefined) throw invalidDefinition(`${owner} equality is referencing ${problem}`)
  }
  return names
}

function equalityProblem(
  name: string,
  member: ObjectMember | undefined,
  parent: ObjectType | undefined,
): string | undefined {
  if (member === undefined) return `non existent attribute '${name}'`
  if (member.role !== 'attribute') return `${member.label}. Only attribute references are allowed`
  if (member.kind === 'constant') return `constant ${member.label}. Reference to constant is not allowed in equality`
  let definer: ObjectType | undefined
  for (let type = parent; type?.definition.equality.includes(name); type = type.definition.parent) definer = type
  return definer && `${member.label} which is included in equality of ${definer.name}`
}
