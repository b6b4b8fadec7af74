import type { Resource } from '@pupcat/catalog'
import type { Ast } from '@pupcat/parser'
import { argumentsOf, holds, lambdaOf } from './manifest.ts'
import type { Located } from './node-side.ts'

/** What may have given a variable its value. A fact has none of these. */
export interface Binding {
  /** All of them, since the code alone does not tell which branch ran. */
  readonly assignments?: readonly Located<Ast.Assignment>[]
  /** For a lambda's parameter: what the lambda goes over. */
  readonly iterated?: readonly Located[]
  readonly parameter?: { readonly owner: Resource; readonly name: string }
}

const MOST_TEXTS = 8
const DEEPEST = 4

/** Looks a variable up as code at `use` would. */
export function bindingOf(variable: string, use: Located): Binding {
  const [, className, name = ''] = /^(?:::)?(?:(.+)::)?(.*)$/s.exec(variable) ?? []
  if (/^(?:\d+|facts|trusted|server_facts|title|name|module_name)$/.test(name)) return {}
  if (className !== undefined) {
    const definition = use.side.classDefinition(className)
    return (definition && inDefinition(name, definition)) ?? {}
  }
  return (variable.startsWith('::') ? undefined : (inLambda(name, use) ?? inDefinition(name, use))) ?? inSite(name, use)
}

/** The strings that an expression may give, with `*` for what only a run would tell. */
export function possibleTexts(at: Located, depth = 0): string[] {
  const { node } = at
  const of = (part: Ast.Expression, holder = at): string[] => possibleTexts({ ...holder, node: part }, depth + 1)
  if (node.kind === 'string' || node.kind === 'word') return [node.value]
  if (depth > DEEPEST) return ['*']
  if (node.kind === 'array') return node.items.flatMap((item) => of(item))
  if (node.kind === 'selector') return node.options.flatMap(({ value }) => of(value))
  if (node.kind === 'interpolation') {
    const joined = (starts: string[], part: Ast.Expression): string[] =>
      of(part)
        .flatMap((end) => starts.map((start) => start + end))
        .slice(0, MOST_TEXTS)
    return node.parts.reduce(joined, [''])
  }
  if (node.kind !== 'variable') return ['*']
  if (node.name === 'module_name') return at.manifest.definitionAround(node)?.name.split('::', 1) ?? ['*']
  if (node.name === 'title' || node.name === 'name') {
    return [(at.owner?.type === 'Class' ? at.owner.title.toLowerCase() : at.owner?.title) ?? '*']
  }
  const { assignments, parameter } = bindingOf(node.name, at)
  const given = parameter?.owner.get(parameter.name)
  if (typeof given === 'string') return [given]
  return assignments?.length ? assignments.flatMap((assignment) => of(assignment.node.value, assignment)) : ['*']
}

function inLambda(name: string, use: Located): Binding | undefined {
  const call = use.manifest.outwardsFrom(use.node).find((outer) => {
    const lambda = lambdaOf(outer)
    return lambda && holds(lambda, use.node) && lambda.parameters.some((parameter) => parameter.name === name)
  })
  return call && { iterated: argumentsOf(call).map((node) => ({ ...use, node })) }
}

function inDefinition(name: string, use: Located, heirs: readonly string[] = []): Binding | undefined {
  const { manifest, owner, side } = use
  const definition = manifest.definitionAround(use.node)
  const isVisible = (assignment: Ast.Assignment): boolean =>
    manifest
      .outwardsFrom(assignment)
      .every((outer) => !(lambdaOf(outer) || outer.kind === 'node') || holds(outer, use.node))
  const assignments = manifest.assignmentsTo(name, definition).filter(isVisible)
  if (assignments.length > 0) return { assignments: assignments.map((node) => ({ ...use, node })) }
  if (definition?.parameters.some((parameter) => parameter.name === name))
    return owner ? { parameter: { owner, name } } : {}
  if (definition?.kind !== 'class' || definition.parent === null || heirs.includes(definition.name)) return undefined
  const parent = side.classDefinition(definition.parent.replace(/^::/, ''))
  return parent && inDefinition(name, parent, [...heirs, definition.name])
}

/** At the top level, or in the node statement that matched. */
function inSite(name: string, { side }: Located): Binding {
  const matched = side.catalog.ofType('Node')[0]
  const assignments = side.siteManifests().flatMap((manifest) =>
    manifest.assignmentsTo(name, undefined).flatMap((node) => {
      const statement = manifest.outwardsFrom(node).find((outer) => outer.kind === 'node')
      const ran = !statement || statement.matches.some((match) => isMatch(match, matched?.title))
      return ran ? [{ side, manifest, owner: undefined, node }] : []
    }),
  )
  return { assignments }
}

/** The title of a `Node` resource is the name that matched, or a regex's letters and digits after a prefix. */
function isMatch(match: Ast.NodeDefinition['matches'][number], title = ''): boolean {
  if (match.kind === 'default') return title === 'default'
  if (match.kind === 'string') return title === match.value.toLowerCase()
  return (
    title ===
    `__node_regexp__${match.pattern
      .toLowerCase()
      .replace(/[^-\w:.]/g, '')
      .replace(/^\.+/, '')}`
  )
}
