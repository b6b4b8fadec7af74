import { Place, PuppetError } from '@pupcat/diagnostics'
import type * as Ast from '../ast.ts'
import { type Findings, placeOf } from '../findings.ts'
import type { Token } from '../lexer/tokens.ts'
import { hash, string } from './literals.ts'
import { call, type Suffix } from './nodes.ts'
import { isStatementFunction } from './statements.ts'

type Attributes = readonly Ast.Attribute[]

export function attribute(name: Token, operator: Ast.Attribute['operator'], value: Ast.Expression): Ast.Attribute {
  return { start: name.start, end: value.end, at: name.start, name: name.value, operator, value }
}

export function body(title: Ast.Expression, attributes: Attributes, { end }: Token): Ast.ResourceBody {
  return { start: title.start, end, at: title.at, title, attributes }
}

/** Puppet reports every body at the place of the whole declaration. */
function placedAt(at: number, bodies: readonly Ast.ResourceBody[]): Ast.ResourceBody[] {
  return bodies.map(({ start, end, title, attributes }) => ({ start, end, at, title, attributes }))
}

export function titled(bodies: readonly Ast.ResourceBody[], { end }: Token): Suffix {
  return (type) => ({
    kind: 'resource',
    start: type.start,
    end,
    at: type.at,
    form: 'regular',
    type,
    bodies: placedAt(type.at, bodies),
  })
}

/** Attributes with no title: what they are depends on what stands before the braces. */
export function untitled(findings: Findings, opening: Token, attributes: Attributes, closing: Token): Suffix {
  const { end } = closing
  return (left) => {
    const { start, at } = left
    if (left.kind === 'typeName') return { kind: 'defaults', start, end, at, type: left, attributes }
    if (left.kind === 'access') return { kind: 'override', start, end, at, resources: left, attributes }
    if (left.kind !== 'word') {
      throw new PuppetError('SYNTAX', 'Expression is not valid as a resource, resource-default, or resource-override', {
        place: placeOf(findings.source, left),
        hint: "The '{' after it starts a list of attributes. Is a title, a comma or an operator missing?",
      })
    }
    if (attributes.some(({ operator }) => operator === '+>')) {
      const place = new Place(findings.source, opening.start)
      throw new PuppetError('SYNTAX', 'Syntax error resource body without title or hash with +>', { place })
    }
    if (!isStatementFunction(left)) reportMissingTitle(findings, left)
    const entries = attributes.map(({ name, value, start: keyStart }) => ({
      key: string({ start: keyStart, end: keyStart + name.length, value: name }),
      value,
    }))
    return call([hash(opening, entries, closing)], null, closing)(left)
  }
}

function reportMissingTitle(findings: Findings, type: Ast.BareWord): void {
  const message = `This expression is invalid. Did you try declaring a '${type.value}' resource without a title?`
  const hint = `A resource starts ${type.value} { 'title': ... }, and defaults start with the type's name in capitals.`
  findings.error(type, message, { hint })
}

/** Applies `@` or `@@`. */
export function withForm(findings: Findings, marker: Token, inner: Ast.Expression): Ast.Expression {
  const { start } = marker
  const { end } = inner
  const form = marker.kind === '@' ? 'virtual' : 'exported'
  if (inner.kind === 'resource') {
    return { kind: 'resource', start, end, at: start, form, type: inner.type, bodies: placedAt(start, inner.bodies) }
  }
  if (inner.kind === 'defaults' || inner.kind === 'override') {
    const hint = inner.kind === 'override' ? `Nor is an override: remove the '${marker.kind}'.` : undefined
    findings.error({ start, end, at: start }, 'Resource Defaults are not virtualizable', { hint })
    return inner
  }
  const message = `${form === 'virtual' ? 'Virtual (@)' : 'Exported (@@)'} can only be applied to a Resource Expression`
  throw new PuppetError('SYNTAX', message, { place: new Place(findings.source, start, start, end) })
}

export function collector(
  exported: boolean,
  query: Ast.Expression | null,
  attributes: Attributes | null,
  { end }: Token,
): Suffix {
  return (type) => ({
    kind: 'collector',
    start: type.start,
    end,
    at: type.at,
    type,
    exported,
    query,
    attributes: attributes ?? [],
  })
}
