import type { Site } from '@pupcat/site'
import type { ValidationOptions } from '../options.ts'
import type { FoundProblem, ValidationProblem, ValidationReport } from '../report.ts'
import { Baseline } from './baseline.ts'
import { ignoredPaths } from './ignored-paths.ts'
import { levelsOf } from './levels.ts'

/** Checks the files that are not ignored, and gives the problems of each. */
export type CheckFiles = (isIgnored: (path: string) => boolean) => ReadonlyMap<string, readonly FoundProblem[]>

/** The report of what `check` finds, less what the repository has chosen to live with. */
export function reportUnderPolicy(site: Site, options: ValidationOptions, check: CheckFiles): ValidationReport {
  const levelOf = levelsOf(site, options)
  const isIgnored = ignoredPaths(site, options)
  const baseline = Baseline.open(site, options)
  const byFile = check(isIgnored)
  const found = [...byFile.values()].flat().filter((one) => levelOf(one) !== 'off' && !isIgnored(one.place.file))
  // A problem is placed at its file's real path, which may not be the one that was checked.
  const covered = new Set([...byFile.keys(), ...found.map(({ place }) => place.file)])
  const isCovered = (path: string): boolean => covered.has(path) || isIgnored(path)
  if (options.updateBaseline) baseline?.update(found, isCovered)
  const sifted = baseline?.sift(found, isCovered)
  const problems = (sifted?.added ?? found).map(
    ({ subject, ...problem }): ValidationProblem => ({
      ...problem,
      severity: levelOf(problem) === 'error' ? 'error' : 'warning',
    }),
  )
  const errors = problems.filter(({ severity }) => severity === 'error').length
  return {
    version: 1,
    files: byFile.size,
    errors,
    warnings: problems.length - errors,
    problems,
    ...(sifted && { baseline: { accepted: found.length - problems.length, fixed: sifted.fixed } }),
  }
}
