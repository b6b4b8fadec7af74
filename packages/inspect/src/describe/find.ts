import {
  coreResourceType,
  coreResourceTypeNames,
  vendoredResourceType,
  vendoredResourceTypeNames,
} from '@pupcat/catalog'
import { builtinFunctionNames } from '@pupcat/evaluator'
import { coreTypeNames } from '@pupcat/types'
import { readPlans, readTasks } from './bolt.ts'
import { builtInDataType, builtInFunction, outlinedType } from './built-ins.ts'
import type { DescribedDefinition, DescribedKind } from './description.ts'
import { readManifest } from './manifests.ts'
import type { Entry, Reader } from './reader.ts'
import { type Plugin, readRubyDataType, readRubyFunction, readRubyType } from './ruby-plugins.ts'
import { resolvedDataType } from './type-text.ts'

type Finder = (reader: Reader, name: string) => readonly Entry[]

/** How each kind of name is autoloaded. A finder may give more than was asked for, as a file may define more. */
const FINDERS: Readonly<Record<DescribedDefinition['kind'], Finder>> = {
  class: inManifests,
  define: inManifests,
  function: findFunction,
  'data-type': findDataType,
  'resource-type': findResourceType,
  task: (reader, name) => inModule(reader, name, readTasks),
  plan: (reader, name) => inModule(reader, name, readPlans),
  transport(reader, name) {
    const plugin = pluginAt(reader, 'transport/schema', name)
    return plugin ? readRubyType(reader, plugin, 'transport') : []
  },
}

/** The one definition of this kind that Puppet would use. `name` is canonical; `site` is what the site manifest defines. */
export function findDefinition(
  reader: Reader,
  site: readonly Entry[],
  kind: Exclude<DescribedKind, 'module'>,
  name: string,
): DescribedDefinition | undefined {
  const isWanted = ({ described }: Entry): boolean => described.kind === kind && described.name.toLowerCase() === name
  return (site.find(isWanted) ?? FINDERS[kind](reader, name).find(isWanted))?.described
}

/** For "did you mean". */
export function namesNear(reader: Reader, name: string): string[] {
  const { layout } = reader
  const owner = moduleOf(name)
  const kinds = ['class', 'function', 'dataType', 'resourceType'] as const
  const transports = layout
    .libraryDirectories()
    .flatMap((folder) => reader.namedFiles(`${folder}/puppet/transport/schema`, '*.rb'))
  const directory = layout.module(owner)?.directory
  const bolt = directory
    ? ['tasks', 'plans'].flatMap((folder) => reader.namedFiles(`${directory}/${folder}`, '**/*'))
    : []
  return [
    ...layout.moduleNames(),
    ...coreResourceTypeNames(),
    ...builtinFunctionNames(),
    ...kinds.flatMap((kind) => layout.knownNames(kind, name)),
    ...vendoredResourceTypeNames(),
    ...coreTypeNames(),
    ...transports.map(([transport]) => transport),
    ...bolt.map(([stem]) => `${owner}::${stem}`),
  ]
}

export function moduleOf(name: string): string {
  return name.split('::', 1)[0] ?? name
}

function inManifests(reader: Reader, name: string): Entry[] {
  return reader.layout.manifestCandidates(name).flatMap((path) => readManifest(reader, path, moduleOf(name)))
}

function inModule(reader: Reader, name: string, read: typeof readTasks): Entry[] {
  const module = reader.layout.module(moduleOf(name))
  return module ? read(reader, module, name) : []
}

function findFunction(reader: Reader, name: string): readonly Entry[] {
  const described = builtInFunction(name)
  if (described) return [{ described }]
  const file = reader.layout.findFunction(name, undefined)
  if (!file) return []
  const { kind, path, module } = file
  return kind === 'puppet' ? readManifest(reader, path, module) : readRubyFunction(reader, { name, path, module }, kind)
}

function findDataType(reader: Reader, name: string): readonly Entry[] {
  const described = builtInDataType(name)
  if (described) return [{ described }]
  const file = reader.layout.findDataType(name)
  if (!file) return inManifests(reader, name)
  const { kind, path } = file
  const module = ownerOf(reader, path)
  if (kind === 'ruby') return readRubyDataType(reader, { name, path, module })
  if (file.name === name) return readManifest(reader, path, module)
  return reader.attempt(path, () => {
    const compilation = reader.compilation()
    const member = compilation.types.find(name, compilation)
    return member
      ? [{ described: { ...resolvedDataType(member), module, place: { file: path, line: 1, column: 1 } } }]
      : []
  })
}

function findResourceType(reader: Reader, name: string): readonly Entry[] {
  const core = coreResourceType(name)
  if (core) return [{ described: outlinedType(core) }]
  // The Ruby says more than what `puppet generate types` made of it.
  const plugin = pluginAt(reader, 'type', name)
  if (plugin) return readRubyType(reader, plugin, 'resource-type')
  const { layout, compiler } = reader
  const path = layout.findResourceType(name)?.path
  if (path === undefined) {
    const vendored = layout.options.vendorModuleDirectory === undefined ? vendoredResourceType(name) : undefined
    return vendored ? [{ described: outlinedType(vendored) }] : []
  }
  return reader.attempt<Entry>(path, () => {
    const info = compiler.evaluator.codebase.kinds.native(name, reader.compilation())?.info
    return info
      ? [{ described: { ...outlinedType(info), form: 'puppet', place: { file: path, line: 1, column: 1 } } }]
      : []
  })
}

function pluginAt(reader: Reader, folder: string, name: string): Plugin | undefined {
  const path = /^\w+$/.test(name) ? reader.layout.findRubyLibrary(`puppet/${folder}/${name}`) : undefined
  return path === undefined ? undefined : { name, path, module: ownerOf(reader, path) }
}

function ownerOf({ layout }: Reader, path: string): string | undefined {
  return layout.modules().find(({ directory }) => path.startsWith(`${directory}/`))?.name
}
