import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { CompileError, testSupport } from '@pupcat/api'
import { pointKey, type TestRecord } from '../records.ts'
import type { CoverageOptions } from './options.ts'

/** `hits` is how many test files reached it. */
export type CoveredPoint = testSupport.ManifestPoint & { readonly hits: number }

export interface FileCoverage {
  /** From the root. */
  readonly path: string
  readonly points: readonly CoveredPoint[]
  /** Why it has no points, if it does not parse. */
  readonly fault: string | undefined
}

/** Every manifest that counts, those that no test loaded too. */
export function measureCoverage(
  records: readonly TestRecord[],
  root: string,
  options: CoverageOptions,
): FileCoverage[] {
  const reached = new Map<string, Set<string>>()
  // The module under test is often reached through a link in spec/fixtures/modules.
  const realPaths = new Map<string, string>()
  for (const { test, reached: points } of records) {
    for (const [file, point] of points) {
      if (!realPaths.has(file)) realPaths.set(file, existsSync(file) ? realpathSync(file) : file)
      const key = `${point} ${realPaths.get(file)}`
      reached.set(key, (reached.get(key) ?? new Set<string>()).add(test))
    }
  }
  return manifestsOf(root, options).map((file) => {
    const path = relative(root, file)
    const real = realpathSync(file)
    const hitsOf = ({ kind, at, branch }: testSupport.ManifestPoint): number =>
      reached.get(`${pointKey(kind, at, branch)} ${real}`)?.size ?? 0
    try {
      const points = testSupport.manifestPoints(file).map((point) => ({ ...point, hits: hitsOf(point) }))
      return { path, points, fault: undefined }
    } catch (error) {
      return { path, points: [], fault: CompileError.from(error).message }
    }
  })
}

function manifestsOf(root: string, { include = ['.'], exclude }: CoverageOptions): string[] {
  const others = exclude ?? ['spec', 'vendor', ...(existsSync(join(root, 'Puppetfile')) ? ['modules'] : [])]
  const excluded = new Set(others.map((path) => resolve(root, path)))
  // Plans, examples and type aliases are .pp files too, but no catalog runs them.
  const below = (folder: string, holdsCode: boolean): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (excluded.has(path) || /^(\.|node_modules$)/.test(entry.name)) return []
      if (!entry.isDirectory()) return holdsCode && entry.isFile() && entry.name.endsWith('.pp') ? [path] : []
      if (!holdsCode && /^(spec|examples|plans|files|templates)$/.test(entry.name)) return []
      return below(path, holdsCode || /^(manifests|functions)$/.test(entry.name))
    })
  const found = include.flatMap((given) => {
    const path = resolve(root, given)
    if (!existsSync(path)) throw new Error(`pupcat(): coverage.include names ${path}, which does not exist`)
    return statSync(path).isFile()
      ? [path]
      : below(path, /(^|\/)(manifests|functions)(\/|$)/.test(relative(root, path)))
  })
  return [...new Set(found)].sort()
}
