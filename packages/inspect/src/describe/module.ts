import type { Module } from '@pupcat/loader'
import { readPlans, readTasks, textAt } from './bolt.ts'
import { DESCRIBED_KINDS, type DescribedDefinition, type DescribedModule } from './description.ts'
import type { HieraData } from './hiera-data.ts'
import { interfaceHash } from './interface-hash.ts'
import { readManifest } from './manifests.ts'
import type { Entry, Reader } from './reader.ts'
import { type Plugin, readRubyDataType, readRubyFunction, readRubyType } from './ruby-plugins.ts'

const CODE_FOLDERS = ['manifests', 'functions', 'types', 'lib', 'tasks', 'plans']

export function describeModule(reader: Reader, hiera: HieraData, module: Module): DescribedModule {
  const { name, directory, metadata } = module
  reader.unloadPlugins()
  const entries = membersOf(reader, module)
  const isWhole = !CODE_FOLDERS.some((folder) => reader.hasFailedIn(`${directory}/${folder}`))
  return {
    kind: 'module',
    name,
    directory,
    version: textAt(metadata, 'version'),
    summary: textAt(metadata, 'summary'),
    dependencies: module.dependencies.map((needed) => ({
      name: needed.forgeName,
      versions: needed.versionRequirement,
    })),
    interfaceHash: isWhole ? interfaceHash(entries) : undefined,
    members: entries.map(({ described }) => hiera.withDefaults(described)).sort(byKindAndName),
  }
}

function membersOf(reader: Reader, module: Module): Entry[] {
  const plugins = (folder: string, pattern: string): Plugin[] =>
    reader
      .namedFiles(`${module.directory}/lib/puppet/${folder}`, pattern)
      .map(([name, path]) => ({ name, path, module: module.name }))
  const modern = plugins('functions', '**/*.rb')
  // Of two functions with one name, Puppet loads only the 4.x one.
  const legacy = plugins('parser/functions', '*.rb').filter(({ name }) => !modern.some((other) => other.name === name))
  return [
    ...reader
      .namedFiles(module.directory, '{manifests,functions,types}/**/*.pp')
      .flatMap(([, path]) => readManifest(reader, path, module.name)),
    ...modern.flatMap((plugin) => readRubyFunction(reader, plugin, 'ruby')),
    ...legacy.flatMap((plugin) => readRubyFunction(reader, plugin, 'legacy')),
    ...plugins('datatypes', '**/*.rb').flatMap((plugin) => readRubyDataType(reader, plugin)),
    ...plugins('type', '*.rb').flatMap((plugin) => readRubyType(reader, plugin, 'resource-type')),
    ...plugins('transport/schema', '*.rb').flatMap((plugin) => readRubyType(reader, plugin, 'transport')),
    ...readTasks(reader, module),
    ...readPlans(reader, module),
  ]
}

function byKindAndName(a: DescribedDefinition, b: DescribedDefinition): number {
  return DESCRIBED_KINDS.indexOf(a.kind) - DESCRIBED_KINDS.indexOf(b.kind) || (a.name < b.name ? -1 : 1)
}
