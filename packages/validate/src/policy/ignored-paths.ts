import { dirname, resolve } from 'node:path'
import { selfAndParents } from '@pupcat/compiler'
import type { Site } from '@pupcat/site'
import type { ValidationOptions } from '../options.ts'

/** Tells whether a file is ignored, itself or by a folder that holds it. */
export function ignoredPaths(
  { config, compiler, settings }: Site,
  options: ValidationOptions,
): (path: string) => boolean {
  const expand = (patterns: readonly string[] | undefined, base: string): string[] =>
    (patterns ?? []).flatMap((pattern) => compiler.layout.files.glob(wholeFolders(pattern), base))
  const found = compiler.withinTimeLimit(() => [
    ...expand(options.ignore, settings.root),
    ...(config ? expand(config.data.validate?.ignore, dirname(config.file.path)) : []),
  ])
  const ignored = new Set(found.map((path) => resolve(path)))
  return (path) => ignored.size > 0 && selfAndParents(path).some((part) => ignored.has(part))
}

/** `old/` and `old/**` both mean the folder. */
function wholeFolders(pattern: string): string {
  return pattern.replace(/(?<=.)\/(?:\*\*)?$/, '')
}
