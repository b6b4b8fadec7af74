import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { CatalogView } from '@pupcat/catalog'
import {
  type Compiler,
  Deferred,
  hashOf,
  isPlainObject,
  type PuppetValue,
  publicParameters,
  RichValue,
  Sensitive,
} from '@pupcat/compiler'
import { escapeRegexp } from '@pupcat/types'

/** A shorter secret, such as `root`, also occurs by chance, and hiding it there would show what it is. */
const SHORTEST_SECRET = 6

/** Gives text without the catalog's secrets, which code may have unwrapped, and without the machine's folders. */
export function textScrubber(
  catalog: CatalogView,
  compiler: Compiler | undefined,
  exists: (path: string) => boolean = existsSync,
): (text: string) => string {
  const hideSecrets = secretScrubber(catalog)
  const folders = machineFolders(compiler)
  const paths = new RegExp(
    `(?<![\\w.-])(${longestFirst(folders.keys()).map(escapeRegexp).join('|')})(?![\\w-]|\\.\\w)(?=(/[\\w.-]+)?)`,
    'g',
  )
  // With the repository in `/app`, the node's `/app/logs` is not part of it: replace only paths that exist here.
  const label = (folder: string, _same: string, below: string | undefined): string => {
    const isOurs = below === undefined ? dirname(folder) !== '/' : exists(join(folder, below))
    return (isOurs && folders.get(folder)) || folder
  }
  return folders.size > 0 ? (text) => hideSecrets(text).replace(paths, label) : hideSecrets
}

export function secretScrubber(catalog: CatalogView): (text: string) => string {
  const secrets = secretsOf(catalog)
  return (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '<sensitive>'), text)
}

function secretsOf(catalog: CatalogView): string[] {
  const secrets = new Set<string>()
  const search = (value: PuppetValue, isSecret: boolean): PuppetValue => {
    if (value instanceof Sensitive) return search(value.value as PuppetValue, true)
    if (isSecret && typeof value === 'string' && value.trim().length >= SHORTEST_SECRET) secrets.add(value.trim())
    // What names a secret, such as a hash's keys or the path that a Deferred lookup takes, is not one.
    if (value instanceof Deferred) return mapParts(value, (part) => search(part, false))
    if (value instanceof Map || isPlainObject(value)) {
      return (value instanceof Map ? [...value.values()] : Object.values(value)).map((part) => search(part, isSecret))
    }
    return mapParts(value, (part) => search(part, isSecret))
  }
  for (const resource of catalog.resources) search(Object.values(publicParameters(resource)), false)
  return longestFirst(secrets)
}

function machineFolders(compiler: Compiler | undefined): Map<string, string> {
  const root = compiler?.settings.root ?? process.cwd()
  const outside = (folder: string): boolean => !`${folder}/`.startsWith(`${root}/`)
  const folders = new Map((compiler?.layout.modulePath ?? []).filter(outside).map((folder) => [folder, '<modulepath>']))
  if (compiler && outside(compiler.layout.directory)) {
    folders.set(compiler.layout.directory, '<environment>').set(dirname(compiler.layout.directory), '<environmentpath>')
  }
  folders.set(root, '<root>').delete('/')
  return folders
}

function longestFirst(texts: Iterable<string>): string[] {
  return [...texts].sort((a, b) => b.length - a.length)
}

export function scrubValue(value: PuppetValue, scrub: (text: string) => string): PuppetValue {
  if (typeof value === 'string') return scrub(value)
  return value instanceof Sensitive ? new Sensitive(null) : mapParts(value, (part) => scrubValue(part, scrub))
}

function mapParts(value: PuppetValue, change: (part: PuppetValue) => PuppetValue): PuppetValue {
  if (Array.isArray(value)) return value.map((item) => change(item))
  // A catalog's Deferred and Sensitive values hold nothing but PuppetValues.
  if (value instanceof Deferred) return new Deferred(value.name, (value.args as PuppetValue[]).map(change))
  if (value instanceof RichValue) return new RichValue(value.type, change(value.value))
  if (!(value instanceof Map) && !isPlainObject(value)) return value
  const entries: [PuppetValue, PuppetValue][] = value instanceof Map ? [...value] : Object.entries(value)
  return hashOf(entries.map(([key, item]) => [change(key), change(item)]))
}
