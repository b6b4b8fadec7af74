import { Resource } from '@pupcat/catalog'
import { locate, PuppetError } from '@pupcat/diagnostics'
import { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import type { NodeStatement } from '../definitions/node-statement.ts'
import { bindModuleNames, bindTitle } from './bind.ts'

/** Runs the node statement that matches, and returns its body. Undefined when the site has no node statements. */
export function evaluateNodeStatement(compilation: Compilation): Body | undefined {
  const { catalog, top, definitions, request } = compilation
  const { nodeStatement: nodeName = request.name } = request
  if (definitions.nodes.size === 0 || nodeName === null) return undefined
  const found = choose(definitions.nodes, nodeName.toLowerCase()) ?? choose(definitions.nodes, 'default')
  if (!found) {
    throw new PuppetError('UNKNOWN_NODE', `Could not find node statement with name 'default' or '${nodeName}'`, {
      hint: "Add a node statement for it, or 'node default {}'.",
    })
  }
  const { statement, match } = found
  const { name } = statement
  const resource = new Resource(compilation.codebase.kinds.node, name, 'unknown', [], top, statement, undefined)
  resource.includedAt = statement.place
  catalog.tags.sets.push(resource.tags)
  catalog.add(resource)
  catalog.contain(top.resource, resource)
  resource.evaluated = true
  resource.inheritTags()
  catalog.addClass(name)
  const body = new Body(compilation, resource, statement, statement.unit.variables, top, undefined)
  bindModuleNames(body.base)
  bindTitle(body.base, name, name)
  body.match = match
  statement.code.run(body.base)
  if (match) body.match = null
  return body
}

/** An exact name wins, and then the first pattern in the order written. */
function choose(
  statements: ReadonlyMap<string, NodeStatement>,
  name: string,
): { statement: NodeStatement; match: RegExpExecArray | null } | undefined {
  const exact = statements.get(name)
  if (exact) return { statement: exact, match: null }
  for (const statement of statements.values()) {
    try {
      const match = statement.pattern?.exec(name)
      if (match) return { statement, match }
    } catch (error) {
      throw locate(error, statement.place)
    }
  }
  return undefined
}
