import { type CatalogKind, type CodeSource, canonicalName, type Parameter, Resource } from '@pupcat/catalog'
import { type Place, PuppetError } from '@pupcat/diagnostics'
import { PHash, stringify } from '@pupcat/types'
import type { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import type { Definition } from '../definitions/definition.ts'
import { unknownNameHint } from '../names/unknown-name.ts'
import { evaluateResource } from './evaluate.ts'
import { parametersOfHash } from './parameters-of-hash.ts'

const NO_HEIRS: readonly Definition[] = []

/** What `include` does. `names` are canonical. All of them enter the catalog before the first one runs. */
export function includeClasses(body: Body, names: readonly string[], place: Place | undefined): Resource[] {
  const { compilation } = body.base
  const definitions: Definition[] = []
  for (const name of names) {
    if (name === 'settings') continue
    definitions.push(
      compilation.definitions.find('class', name) ??
        unknownClass(compilation, name, `Could not find class ::${name} for ${compilation.nodeName}`),
    )
  }
  const resources = definitions.map((definition) => ensureClass(body, definition, place, NO_HEIRS))
  let index = 0
  for (const resource of resources) evaluateResource(compilation, resource, definitions[index++])
  return resources
}

/** What `class { title: ... }` does. */
export function declareClass(body: Body, title: string, parameters: Parameter[], place: Place | undefined): Resource {
  const { compilation } = body.base
  const definition = findClass(compilation, canonicalName(title), `Could not find declared class ${title}`)
  const resource = addClass(body, definition, 'class', parameters, body.source, place, NO_HEIRS)
  evaluateResource(compilation, resource, definition)
  return resource
}

/** A classifier's classes run after the node statement, those with parameters first. */
export function declareClassifierClasses(body: Body, classes: PHash): void {
  const { compilation } = body.base
  const entries = Array.from(classes.entries(), ([key, given]) => {
    const name = stringify(key)
    const definition = findClass(
      compilation,
      canonicalName(name),
      `Could not find class ${name} for ${compilation.nodeName}`,
    )
    return { definition, parameters: given instanceof PHash ? parametersOfHash(given, definition, undefined) : [] }
  })
  for (const { definition, parameters } of entries) {
    if (parameters.length > 0) addClass(body, definition, 'unknown', parameters, definition, undefined, NO_HEIRS)
  }
  for (const { definition, parameters } of entries)
    if (parameters.length === 0) ensureClass(body, definition, undefined, NO_HEIRS)
  compilation.unevaluated = compilation.catalog.declared.filter(
    (resource) => !resource.evaluated && !resource.resourceKind.info,
  )
}

function findClass(compilation: Compilation, name: string, message: string, place?: Place): Definition {
  return compilation.definitions.find('class', name) ?? unknownClass(compilation, name, message, place)
}

function unknownClass({ definitions, layout }: Compilation, name: string, message: string, place?: Place): never {
  const hint = definitions.names('define').includes(name)
    ? `'${name}' is a defined type: declare it as ${name} { 'title': }.`
    : unknownNameHint(layout, 'class', name, definitions.names('class'))
  throw new PuppetError('UNKNOWN_CLASS', message, { hint, place })
}

function ensureClass(
  body: Body,
  definition: Definition,
  place: Place | undefined,
  heirs: readonly Definition[],
): Resource {
  const known = body.base.compilation.catalog.find('Class', definition.title)
  if (known) return known
  const resource = addClass(body, definition, 'unknown', [], definition, undefined, heirs)
  resource.includedAt = place
  return resource
}

/** The class that it inherits from enters the catalog first. `heirs` are those waiting for this one. */
function addClass(
  body: Body,
  definition: Definition,
  kind: CatalogKind,
  parameters: Parameter[],
  source: CodeSource,
  place: Place | undefined,
  heirs: readonly Definition[],
): Resource {
  const { compilation } = body.base
  const { catalog, codebase } = compilation
  const { parentName, title } = definition
  const resource = new Resource(codebase.kinds.class, title, kind, parameters, body, source, place)
  if (parentName !== undefined) {
    if (heirs.includes(definition)) {
      const circle = [...heirs, definition].map(({ name }) => name).join(' -> ')
      throw new PuppetError('INVALID_CODE', `Classes inherit from each other: ${circle}`, { place: definition.place })
    }
    const message = `Could not find parent resource type '::${parentName}' of type hostclass in ${compilation.layout.name}`
    ensureClass(body, findClass(compilation, parentName, message, definition.place), compilation.calls.place, [
      ...heirs,
      definition,
    ])
  }
  catalog.tags.sets.push(resource.tags)
  catalog.add(resource)
  return resource
}
