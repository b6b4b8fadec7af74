import { PuppetError, type RelatedPlace, type Source } from '@pupcat/diagnostics'
import { type Ast, namesParent, typeSetMembers } from '@pupcat/parser'
import {
  AliasType,
  defineObjectType,
  defineTypeSet,
  PFloat,
  PHash,
  PType,
  parameterizeInDefinition,
  TypeReferenceType,
  type Value,
} from '@pupcat/types'
import { literalValue } from '../compile/literals.ts'
import { placeOf } from '../compile/unit.ts'

type NameFinder = (name: string) => PType | undefined

/**
 * Reads a type where no variable or function is in reach: in an alias, or from text.
 * A name that nothing defines becomes an unresolved reference, which fails only when a value is checked against it.
 */
export function interpretType(node: Ast.Expression, source: Source, find: NameFinder): PType {
  const value = interpret(node, source, find)
  if (value instanceof PType) return value
  throw notAType(node, source)
}

/** `resolve` reads the body. It is apart, so that the caller can first make the name known. */
export function defineAlias(node: Ast.TypeAlias, source: Source, find: NameFinder): { type: PType; resolve(): void } {
  const body = node.type
  const base = body.kind === 'access' && body.target.kind === 'typeName' ? body.target.name : undefined
  const hashNode = body.kind === 'access' ? body.keys[0] : undefined
  const members = typeSetMembers(body)
  const hash = (finder: NameFinder): PHash => {
    const value = hashNode
      ? interpret(hashNode, source, finder, new Set(members.map(({ value }) => value)))
      : new PHash()
    if (value instanceof PHash) return value
    throw notAType(body, source)
  }
  if (base === 'Object') {
    const type = defineObjectType(node.name, () => hash(find))
    return { type, resolve: () => type.checked() }
  }
  if (base === 'TypeSet') {
    // The names that a TypeSet defines hide all others inside it.
    const own = new Set(members.map(({ key }) => memberName(key)))
    const type = defineTypeSet(node.name, () => hash((name) => (own.has(name) ? undefined : find(name))), find)
    return { type, resolve: () => type.member('') }
  }
  const type = new AliasType(node.name, () => interpretType(body, source, find))
  return { type, resolve: () => type.resolved() }
}

function memberName(key: Ast.Expression): string {
  return key.kind === 'typeName' ? key.name : key.kind === 'word' || key.kind === 'string' ? key.value : ''
}

/** `members` are the definitions in a TypeSet, which alone may be written `Parent { ... }`. */
function interpret(
  node: Ast.Expression,
  source: Source,
  find: NameFinder,
  members?: ReadonlySet<Ast.Expression>,
): Value {
  const inner = (child: Ast.Expression): Value => interpret(child, source, find, members)
  switch (node.kind) {
    case 'defaults': {
      if (!members?.has(node) || node.attributes.some(({ name }) => name === '*')) throw notAType(node, source)
      const hash = namesParent(node) ? PHash.of({ parent: inner(node.type) }) : new PHash()
      for (const { name, value } of node.attributes) hash.set(name, inner(value))
      return hash
    }
    case 'typeName':
      return find(node.name) ?? new TypeReferenceType(node.name)
    case 'array':
      return node.items.map(inner)
    case 'hash':
      return new PHash(node.entries.map(({ key, value }) => [inner(key), inner(value)]))
    case 'parenthesized':
      return inner(node.inner)
    case 'heredoc':
      return inner(node.text)
    case 'access': {
      if (node.target.kind !== 'typeName') throw notAType(node, source)
      const base = find(node.target.name)
      if (!base) return new TypeReferenceType(source.text.slice(node.start, node.end))
      try {
        return parameterizeInDefinition(base, node.keys.map(inner))
      } catch (error) {
        if (error instanceof PuppetError && error.related.length === 0) error.related.push(...writtenAt(node, source))
        throw error
      }
    }
    case 'unary': {
      const operand = node.operator === '-' ? inner(node.operand) : null
      if (typeof operand === 'number') return 0 - operand
      if (typeof operand === 'bigint') return -operand
      if (operand instanceof PFloat) return new PFloat(-operand.value)
      throw notAType(node, source)
    }
    default: {
      const value = literalValue(node)
      if (value === undefined) throw notAType(node, source)
      return value
    }
  }
}

function notAType(node: Ast.Span, source: Source): PuppetError {
  const message = `The expression <${source.text.slice(node.start, node.end)}> is not a valid type specification.`
  return new PuppetError('SYNTAX', message, { related: writtenAt(node, source) })
}

/** An error's own place is the use of the type, as in Puppet. */
function writtenAt(node: Ast.Span, source: Source): RelatedPlace[] {
  return source.file === null ? [] : [{ label: 'in this type', place: placeOf(source, node) }]
}
