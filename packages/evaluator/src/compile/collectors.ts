import { Collector, canonicalName, type Query, toParameterValue } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import type { Ast } from '@pupcat/parser'
import { isNumeric, stringify, type Value } from '@pupcat/types'
import { findResourceKind } from '../declare/resources.ts'
import type { Scope } from '../scope.ts'
import { compileAttributes } from './attributes.ts'
import { type Code, type Unit, withoutParentheses } from './unit.ts'

type QueryCode = (scope: Scope) => Query

export function compileCollector(node: Ast.Collector, unit: Unit): Code {
  const place = unit.place(node)
  const name = node.type.kind === 'typeName' ? canonicalName(node.type.name) : undefined
  const query: QueryCode = node.query ? compileQuery(node.query, unit, place) : () => ({ test: 'all' })
  const attributes =
    node.attributes.length > 0 ? compileAttributes(node.attributes, unit, 'collector', place) : undefined
  return {
    run(scope) {
      const { compilation, body } = scope
      if (name === undefined || name === 'class') {
        throw new PuppetError(
          'BAD_RESOURCE',
          name ? 'Classes cannot be collected' : 'Only a resource type can be collected',
          { place },
        )
      }
      if (node.exported && !compilation.request.exported) {
        const message =
          'You cannot collect exported resources without storeconfigs being set; the collection will be ignored'
        compilation.warnOnce('no collection', message, place)
      }
      const kind = findResourceKind(compilation, name, place, 'collect')
      const overrides = attributes?.run(scope)
      const collector = new Collector(kind, node.exported, query(scope), overrides, body, place)
      compilation.collection.add(collector)
      return collector
    },
  }
}

/** What a query cannot hold is reported at the collector's `place`. */
function compileQuery(written: Ast.Expression, unit: Unit, place: Place): QueryCode {
  const node = withoutParentheses(written)
  const refuse = (message: string): PuppetError => new PuppetError('BAD_RESOURCE', message, { place })
  const test = node.kind === 'binary' ? node.operator : undefined
  if (node.kind === 'binary' && (test === 'and' || test === 'or')) {
    const [left, right] = [compileQuery(node.left, unit, place), compileQuery(node.right, unit, place)]
    return (scope) => ({ test, left: left(scope), right: right(scope) })
  }
  if (node.kind !== 'binary' || (test !== '==' && test !== '!=')) {
    return () => {
      throw refuse("A collector's query can only use ==, !=, 'and' and 'or'")
    }
  }
  const [left, right] = [compileOperand(node.left, unit, place), compileOperand(node.right, unit, place)]
  return (scope) => {
    const attribute = stringify(left.run(scope))
    const value = right.run(scope)
    if (test === '!=' || attribute !== 'tag') return { test, attribute, value }
    const tags = Array.isArray(value) ? value : [value]
    if (tags.some(isNumeric)) throw refuse('Cannot transform a number to a tag')
    return { test: 'tagged', tags: tags.map((tag) => stringify(tag).toLowerCase()) }
  }
}

function compileOperand(written: Ast.Expression, unit: Unit, place: Place): Code {
  const node = withoutParentheses(written)
  const code = unit.compile(node)
  if (node.kind === 'access') return { run: (scope): Value => toParameterValue(code.run(scope)) }
  const allowed = ['variable', 'boolean', 'string', 'interpolation', 'integer', 'float', 'undef', 'word']
  if (allowed.includes(node.kind)) return code
  return {
    run() {
      const hint = 'Assign it to a variable first.'
      throw new PuppetError('BAD_RESOURCE', "This expression cannot stand in a collector's query", {
        place,
        related: [{ label: 'this one', place: unit.place(node) }],
        hint,
      })
    },
  }
}
