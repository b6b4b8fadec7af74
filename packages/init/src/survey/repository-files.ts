import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'

const SKIPPED = /^(\.git|node_modules|\.bundle|\.onceover|\.vagrant)$/
const MOST_FILES = 50_000

/**
 * The repository's own files, by their paths from `root`, the shallowest first. It follows no link, and leaves out
 * each module that has a `metadata.json` or a checkout of its own, as those are mostly other people's.
 */
export function ownFiles(root: string): string[] {
  const files: string[] = []
  const folders = ['']
  for (const folder of folders) {
    const has = (name: string): boolean => existsSync(join(root, folder, name))
    if (folder !== '' && (has('.git') || (has('metadata.json') && !has('environment.conf')))) continue
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = join(folder, entry.name)
      if (entry.isFile()) files.push(path)
      else if (entry.isDirectory() && !SKIPPED.test(entry.name)) folders.push(path)
    }
    if (files.length > MOST_FILES) break
  }
  return files
}

/** Whether a path says that it is for tests or development, and not for production. */
export function isForTests(path: string): boolean {
  return /(^|[/_.-])(r?spec|tests?|testing|vagrant|fixtures|examples?|kitchen|dev)([/_.-]|$)/i.test(path)
}
