import { relative } from 'node:path'
import { unlessFaulty } from '@pupcat/diagnostics'
import type { DataFormat, Hiera } from '@pupcat/hiera'
import type { FleetUsage } from './fleet-usage.ts'
import { outlineKeys } from './key-outline.ts'
import type { UnusedItem } from './unused-report.ts'

export interface OwnDataFile {
  readonly path: string
  readonly format: DataFormat
}

/** None for a file that does not parse: a node that reads it fails. */
export function keysIn({ dataFiles }: Hiera, { path, format }: OwnDataFile): string[] {
  const keys = unlessFaulty(() => dataFiles.read(path, format).data.keys()) ?? []
  return keys.filter((key) => typeof key === 'string').filter((key) => key !== 'lookup_options')
}

/** A file that no node reads is one item. Of any other, each key that gives no node a value is. */
export function unusedData(hiera: Hiera, file: OwnDataFile, usage: FleetUsage, root: string): UnusedItem[] {
  const { path, format } = file
  // Code or a site's own backend has read it, and may use any key.
  if (usage.hasRead(path)) return []
  if (!usage.isInSomeHierarchy(path)) return [{ kind: 'data-file', name: relative(root, path), file: path, line: 1 }]
  const keys = keysIn(hiera, file).filter((key) => usage.useOf(path, key) !== 'used')
  if (keys.length === 0) return []
  const outlines = format === 'hocon' ? undefined : outlineKeys(hiera.layout.files.source(path))
  return keys.flatMap((name): UnusedItem[] => {
    const reason = usage.useOf(path, name)
    const outline = outlines?.get(name)
    if (reason === 'used' || outline?.isAliased) return []
    const line = outline?.line ?? hiera.dataFiles.place(path, [name], format)?.line ?? 1
    return [{ kind: 'key', name, file: path, line, reason }]
  })
}
