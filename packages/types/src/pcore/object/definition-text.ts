import { puppetQuote } from '../../format/quote.ts'
import { PHash } from '../../values/hash.ts'
import type { Value } from '../../values/value.ts'
import { inferType } from '../infer.ts'
import { hashText, literalText } from '../literal.ts'
import type { TextStyle } from '../type.ts'
import { declaredEquality, type ObjectDefinition, type ObjectMember } from './definition.ts'

function memberSpec(member: ObjectMember): Value {
  const { role, type, kind, value } = member
  const spec = PHash.of({ type: role === 'type_parameter' ? (type.parts()[0] ?? type) : type })
  if (member.final && kind !== 'constant') spec.set('final', true)
  if (member.override) spec.set('override', true)
  if (kind !== undefined) spec.set('kind', kind)
  if (value !== undefined && !(role === 'type_parameter' && value === null)) spec.set('value', value)
  return spec.size === 1 ? (spec.get('type') ?? type) : spec
}

function isPlainConstant({ kind, type, value = null }: ObjectMember): boolean {
  return kind === 'constant' && type.equals(inferType(value, 'generalized'))
}

/** The shortest hash that declares the same Object, as Puppet prints and serialises it. */
export function definitionHash({ hash, own }: ObjectDefinition, name: string | undefined): PHash {
  const result = new PHash()
  const put = (key: string, value: Value | undefined): void => {
    if (value !== undefined && value !== null) result.set(key, value)
  }
  const putMembers = (key: string, members: ObjectMember[], spec: (member: ObjectMember) => Value): void => {
    if (members.length > 0) put(key, new PHash(members.map((member) => [member.name, spec(member)])))
  }
  const inRole = (role: ObjectMember['role']): ObjectMember[] =>
    own.filter((member) => member.role === role && !isPlainConstant(member))
  put('annotations', hash.get('annotations'))
  put('name', name)
  put('parent', hash.get('parent'))
  putMembers('type_parameters', inRole('type_parameter'), memberSpec)
  putMembers('attributes', inRole('attribute'), memberSpec)
  putMembers('constants', own.filter(isPlainConstant), (member) => member.value ?? null)
  putMembers('functions', inRole('function'), memberSpec)
  put('equality', declaredEquality(hash))
  put('checks', hash.get('checks'))
  return result
}

/** A hash whose keys are written as bare words. */
export function bareHashText(hash: PHash, valueText: (value: Value, key: string) => string): string {
  return hashText(Array.from(hash.entries(), ([key, value]) => [String(key), valueText(value, String(key))]))
}

/** `Object[{...}]`, with the types inside it by name. */
export function definitionText(hash: PHash, outer: TextStyle): string {
  const style = { ...outer, expand: false }
  const specText = (spec: Value): string =>
    spec instanceof PHash
      ? bareHashText(spec, (value, key) => (key === 'kind' ? String(value) : literalText(value, style)))
      : literalText(spec, style)
  const text = bareHashText(hash, (value, key) => {
    if (!(value instanceof PHash) || (key !== 'attributes' && key !== 'functions')) return literalText(value, style)
    return hashText(Array.from(value.entries(), ([name, spec]) => [puppetQuote(String(name)), specText(spec)]))
  })
  return `Object[${text}]`
}
