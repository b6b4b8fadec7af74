import { PuppetError, Source } from '@pupcat/diagnostics'
import { type Module, parseJson, parseYaml, placeInData } from '@pupcat/loader'
import { literalText, PHash, type Value } from '@pupcat/types'
import type { DescribedDefinition, DescribedParameter } from './description.ts'
import { HIDDEN, readPlan } from './manifests.ts'
import type { Entry, Reader } from './reader.ts'
import { demandsValue } from './type-text.ts'

const NAME = /^[a-z]\w*(?:::[a-z]\w*)*$/

/** A module's tasks, or only the one called `wanted`. A task needs no metadata. */
export function readTasks(reader: Reader, module: Module, wanted?: string): Entry[] {
  const paths = new Map<string, string>()
  for (const [name, path] of filesOf(reader, module, 'tasks', '*', wanted)) {
    if (path.endsWith('.json') || !(paths.has(name) || /\.(?:md|conf)$/.test(path))) paths.set(name, path)
  }
  return [...paths].flatMap(([name, path]) =>
    reader.attempt(path, () => {
      const source = path.endsWith('.json') ? reader.layout.files.source(path) : new Source(path, '{}')
      return [{ described: fromMetadata('task', name, module, source, parseJson(source)) }]
    }),
  )
}

/** A module's plans, or only the one called `wanted`. */
export function readPlans(reader: Reader, module: Module, wanted?: string): Entry[] {
  return filesOf(reader, module, 'plans', '**/*.{pp,yaml}', wanted).flatMap(([name, path]) =>
    reader.attempt<Entry>(path, () => {
      if (path.endsWith('.pp')) return readPlan(reader, path, module.name)
      const { files, limits } = reader.layout
      const source = files.source(path)
      return [{ described: fromMetadata('plan', name, module, source, parseYaml(source, { limits })) }]
    }),
  )
}

function filesOf(
  reader: Reader,
  module: Module,
  folder: string,
  pattern: string,
  wanted: string | undefined,
): [name: string, path: string][] {
  return reader
    .namedFiles(`${module.directory}/${folder}`, pattern)
    .map(([stem, path]): [string, string] => [stem === 'init' ? module.name : `${module.name}::${stem}`, path])
    .filter(([name]) => NAME.test(name) && name === (wanted ?? name))
}

/** A task's metadata and a YAML plan declare parameters alike. */
function fromMetadata(
  kind: 'task' | 'plan',
  name: string,
  module: Module,
  source: Source,
  metadata: Value,
): DescribedDefinition {
  const hashAt = (value: Value | undefined, ...path: Value[]): PHash => {
    if (value instanceof PHash) return value
    if (value === undefined || value === null) return new PHash()
    const what = path.length > 0 ? `'${path.join('.')}'` : 'the metadata'
    const place = placeInData(source, path) ?? source.placeOfLine(1)
    throw new PuppetError('BAD_MODULE', `In the ${kind} '${name}', ${what} must be an object`, { place })
  }
  const root = hashAt(metadata)
  const parameters = Array.from(hashAt(root.get('parameters'), 'parameters').entries(), ([key, value]) =>
    parameterOf(String(key), hashAt(value, 'parameters', key)),
  )
  return {
    kind,
    name,
    form: 'metadata',
    module: module.name,
    place: { file: source.file, line: 1, column: 1 },
    summary: textAt(root, 'description'),
    tags: root.get('private') === true ? [{ name: 'api', text: 'private' }] : [],
    signatures: [{ parameters }],
  }
}

function parameterOf(name: string, declared: PHash): DescribedParameter {
  const type = textAt(declared, 'type')
  const fallback = declared.get('default')
  const sensitive = declared.get('sensitive') === true || undefined
  return {
    name,
    type,
    default: fallback === undefined ? undefined : sensitive ? HIDDEN : literalText(fallback),
    required: fallback === undefined && demandsValue(type),
    doc: textAt(declared, 'description'),
    sensitive,
  }
}

export function textAt(hash: PHash | undefined, key: string): string | undefined {
  const value = hash?.get(key)
  return (typeof value === 'string' && value.trim()) || undefined
}
