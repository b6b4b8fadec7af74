import { PuppetError, Source } from '@pupcat/diagnostics'
import { PHash, type Value } from '@pupcat/types'
import { parseJson } from '../data/json.ts'

export interface Dependency {
  /** The module's own name: `stdlib`. */
  readonly name: string
  /** With its author: `puppetlabs/stdlib`. */
  readonly forgeName: string
  readonly versionRequirement: string
}

export interface Module {
  readonly name: string
  readonly directory: string
  /** Its `metadata.json`. It belongs to the environment: hand Puppet code a copy. */
  readonly metadata: PHash | undefined
  readonly dependencies: readonly Dependency[]
}

const REQUIRED_FIELDS = ['source', 'author', 'version', 'license', 'dependencies']

/** Gives the module, or the reason why Puppet leaves it out. `metadataText` is undefined when it has none. */
export function readModule(
  name: string,
  directory: string,
  metadataText: string | undefined,
  strict: boolean,
): Module | PuppetError {
  const bare: Module = { name, directory, metadata: undefined, dependencies: [] }
  if (!metadataText) return bare
  const source = new Source(`${directory}/metadata.json`, metadataText)
  const refusal = (cause: string, place = source.placeOfLine(1)): PuppetError =>
    new PuppetError('BAD_MODULE', `Puppet ignores the module '${name}', because ${source.file} ${cause}`, { place })

  let metadata: Value
  try {
    metadata = parseJson(source)
  } catch (error) {
    if (!(error instanceof PuppetError)) throw error
    return strict ? refusal(`does not parse: ${error.message}`, error.place) : bare
  }
  if (!(metadata instanceof PHash)) return refusal('does not hold an object')
  if (metadata.size === 0) return bare
  for (const field of REQUIRED_FIELDS) if ((metadata.get(field) ?? null) === null) return refusal(`has no '${field}'`)
  const dependencies = metadata.get('dependencies')
  if (!Array.isArray(dependencies)) return refusal("has 'dependencies' that are not an array")
  return { name, directory, metadata, dependencies: dependencies.flatMap(readDependency) }
}

function readDependency(entry: Value): Dependency[] {
  if (!(entry instanceof PHash)) return []
  const written = entry.get('name')
  if (typeof written !== 'string') return []
  const forgeName = written.replaceAll('-', '/')
  const requirement = entry.get('version_requirement')
  const versionRequirement = typeof requirement === 'string' ? requirement : '>= 0.0.0'
  return [{ name: forgeName.split('/')[1] ?? forgeName, forgeName, versionRequirement }]
}
