import { existsSync } from 'node:fs'

const EVIDENCE = [
  ...['manifests', 'functions', 'types', 'templates', 'files'],
  ...['functions', 'parser/functions', 'type', 'datatypes'].map((folder) => `lib/puppet/${folder}`),
  'lib/puppet_x',
]

const PARTS = [
  ...['manifests', 'functions', 'types', 'templates', 'files'],
  ...['lib', 'data', 'hiera.yaml', 'plans', 'tasks', 'facts.d'],
]

/**
 * What may be read of a folder outside the sandbox that the module path leads to, by a symlink or by
 * `environment.conf`. The repository under test controls both, so they open up only what is plainly a
 * module: all of it with a `metadata.json`, and else its conventional parts.
 */
export function readableModuleParts(real: string): string[] {
  if (existsSync(`${real}/metadata.json`)) return [real]
  return EVIDENCE.some((part) => existsSync(`${real}/${part}`)) ? PARTS.map((part) => `${real}/${part}`) : []
}
