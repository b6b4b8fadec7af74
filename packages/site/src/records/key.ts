import { dirname, resolve } from 'node:path'
import { isPlainObject } from '@pupcat/compiler'
import { digest, isWithin } from '@pupcat/loader'
import type { ConfigFile } from '../config/config.ts'
import type { NodeOptions } from '../nodes/options.ts'
import type { Settings } from '../settings/settings.ts'
import { replacingFolders } from './move.ts'

/**
 * Names a node's records by all of the site's settings and all of the node's options, but for those that are left out
 * here. So a new setting needs no care. The site's folders are not spelled out, so another checkout has the same keys.
 */
export class RecordKeys {
  /** The folders that hold the code and the facts. None is inside another. */
  readonly folders: readonly string[]
  private readonly site: string | undefined
  private readonly withoutFolders: (text: string) => string

  /** `config` is the `pupcat.yaml` that applies, which on one side of a diff is the commit's. */
  constructor(settings: Settings, config: ConfigFile | undefined) {
    this.folders = outermost(settings)
    this.withoutFolders = replacingFolders(this.folders, (at) => `\0${at}`)
    const { cacheDirectory: _, ...layout } = settings.layout
    const { watchedPaths: __, ...rest } = settings
    const paths = plainText({ ...rest, config: config?.path, layout: { ...layout, mapPath: ownMappings(settings) } })
    // JavaScript's regexes and Unicode tables may differ between releases of Node.
    const exact = [Number.parseInt(process.versions.node, 10), config?.text]
    this.site = paths && digest('sha256', this.withoutFolders(paths) + plainText(exact))
  }

  /** Undefined where the options hold more than data, such as a stub. The clock and the seed count only if they are used. */
  of({ now: _now, seed: _seed, signal: _signal, check, facts, ...options }: NodeOptions): string | undefined {
    const factsPath = typeof facts === 'string' ? this.withoutFolders(resolve(facts)) : undefined
    const given = Object.entries({ ...options, check: check || undefined, facts: factsPath ?? facts }).filter(
      ([, value]) => value !== undefined,
    )
    const text = plainText(given.sort(([a], [b]) => (a < b ? -1 : 1)))
    return this.site && text && this.site + text
  }
}

function outermost({ root, layout, factsDirectory }: Settings): string[] {
  const environments = isWithin(layout.directory, root) ? root : dirname(layout.directory)
  const all = [root, environments, factsDirectory, ...layout.baseModulePath, ...(layout.modulePath ?? [])]
  const folders = [...new Set(all)].filter((folder) => folder !== '/')
  return folders.filter((folder) => !folders.some((other) => other !== folder && isWithin(folder, other)))
}

/** A commit's checkout stands in for the working tree, and the code cannot tell. */
function ownMappings({ layout: { mapPath } }: Settings): { from: string; to: string }[] {
  return mapPath
    .filter(({ checkout }) => !checkout)
    .map(({ from, to }) => {
      const copy = mapPath.find((other) => other.checkout && isWithin(to, other.to))
      return { from, to: copy ? copy.from + to.slice(copy.to.length) : to }
    })
}

/** Differs for any two values that differ. Undefined for what is not plain data. */
function plainText(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'function' || typeof value === 'symbol' || depth > 200) return undefined
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : `${typeof value} ${value}`
  const isList = Array.isArray(value)
  const items = isList || value instanceof Map ? [...value] : isPlainObject(value) ? Object.entries(value) : undefined
  const parts = items?.map((item) => plainText(item, depth + 1))
  if (!parts || parts.includes(undefined)) return undefined
  return isList ? `[${parts.join()}]` : `{${parts.join()}}`
}
