import type { ResourceTypeInfo, TitlePattern } from '@pupcat/catalog'
import { PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { PRegexp } from '@pupcat/types'
import { placeOf } from '../compile/unit.ts'

/** Reads what `puppet generate types` wrote to `.resource_types/NAME.pp`. */
export function readGeneratedType(layout: Layout, path: string, name: string): ResourceTypeInfo {
  const { source, program } = layout.manifest(path)
  const refuse = (node: Ast.Span | undefined): PuppetError =>
    new PuppetError('BAD_MODULE', `The code loaded from ${path} does not create the resource type '${name}'`, {
      place: node && placeOf(source, node),
      hint: "Run 'puppet generate types' again, or delete the file.",
    })
  const text = (node: Ast.Expression | undefined): string => {
    if (node?.kind === 'string' || node?.kind === 'word') return node.value
    throw refuse(node)
  }
  const items = (node: Ast.Expression | undefined): readonly Ast.Expression[] => {
    if (node === undefined || node.kind === 'array') return node?.items ?? []
    throw refuse(node)
  }
  const [call, ...rest] = program.body
  if (call?.kind !== 'methodCall' || call.name !== 'new' || rest.length > 0) throw refuse(call)
  const [typeName, properties, parameters, patterns, isomorphic] = call.args
  if (text(typeName) !== name) throw refuse(typeName)

  const attributes = [...items(properties), ...items(parameters)].map((node) => {
    if (node.kind !== 'call' && node.kind !== 'methodCall') throw refuse(node)
    const [, attribute, isNamevar] = node.args
    return { name: text(attribute), isNamevar: isNamevar?.kind === 'boolean' && isNamevar.value }
  })
  const titlePatterns = (patterns?.kind === 'hash' ? patterns.entries : []).map(({ key, value }): TitlePattern => {
    if (key.kind !== 'regexp') throw refuse(key)
    return { pattern: new PRegexp(key.pattern), attributes: items(value).map(text) }
  })
  return {
    name,
    attributes: new Set(attributes.map((attribute) => attribute.name)),
    namevars: attributes.filter((attribute) => attribute.isNamevar).map((attribute) => attribute.name),
    titlePatterns,
    isomorphic: isomorphic?.kind !== 'boolean' || isomorphic.value,
  }
}
