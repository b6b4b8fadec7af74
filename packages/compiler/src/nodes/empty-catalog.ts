import type { Catalog } from '@pupcat/catalog'
import type { NodeRequest } from '@pupcat/evaluator'
import type { Layout } from '@pupcat/loader'

/** `Stage[main]`, `Class[Settings]` and `Class[main]`. */
const ALWAYS_THERE = 3

/** The warning for a node to which the whole site gives nothing, with the likely cause. */
export function emptyCatalogWarning(catalog: Catalog, request: NodeRequest, layout: Layout): string | undefined {
  if (request.code || request.call || request.ask || catalog.declared.length > ALWAYS_THERE + 1) return undefined
  const statement = catalog.declared[ALWAYS_THERE]
  if (statement && statement.type !== 'Node') return undefined
  const advice = request.classes
    ? 'The classifier gives it no classes.'
    : 'If a classifier gives the node its classes, name it with --enc.'
  if (layout.siteManifests().length === 0)
    return `The catalog is empty: there is no site manifest at ${layout.manifestPath}. ${advice}`
  const code = statement?.title === 'default' ? "only 'node default' matches, and it" : 'the site manifest'
  return `The catalog is empty: ${code} declares nothing for this node. ${advice}`
}
