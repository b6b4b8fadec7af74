import { resolve } from 'node:path'
import { checkOptions, pathBelow, realPath, throwIfAborted, toProblem, withCompileErrors } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { checkPuppetfile } from '@pupcat/install'
import { isWithin, type Layout } from '@pupcat/loader'
import type { Site, Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import type { Finding } from './findings.ts'
import { checkValidationOptions, type ValidationOptions } from './options.ts'
import { reportUnderPolicy } from './policy/policy.ts'
import type { OwnFile } from './project/own-files.ts'
import type { FoundProblem, ValidationReport } from './report.ts'
import { Validator } from './validator.ts'

export function validate(
  workspace: Workspace,
  paths: string | readonly string[],
  options: ValidationOptions = {},
): ValidationReport {
  const { site } = workspace
  return withCompileErrors(() => {
    checkValidationOptions(options)
    const given = checkOptions(z.array(z.string().check(z.minLength(1))), [paths].flat(), 'validate()')
    const { holdsCode, root } = site.settings
    if (given.length === 0 && !holdsCode) {
      throw new PuppetError('BAD_CONFIG', `${root} is no control repo or module`, { hint: 'Name the files to check.' })
    }
    try {
      return reportUnderPolicy(site, options, (isIgnored) => checkFiles(workspace, given, isIgnored))
    } finally {
      site.flush()
    }
  })
}

function checkFiles(
  { site, signal }: Workspace,
  given: readonly string[],
  isIgnored: (path: string) => boolean,
): Map<string, FoundProblem[]> {
  let validator = validatorOf(site)
  const paths = validator.list(given.map((path) => asLayoutSpells(site.compiler.layout, path)))
  const byFile = new Map<string, FoundProblem[]>()
  for (const path of paths.filter((one) => !isIgnored(one))) {
    throwIfAborted(signal)
    try {
      const findings = site.compiler.withinTimeLimit(() => validator.check(path))
      if (findings) byFile.set(path, findings.map((finding) => toFoundProblem(finding, path)).sort(byPosition))
    } catch (error) {
      // It was stopped half-way, and what it remembers may be incomplete.
      validator = validatorOf(site)
      byFile.set(path, [toFoundProblem({ severity: 'error', error }, path)])
    }
  }
  return byFile
}

/** The files that `validate` takes for the repository's own, and any other data in its Hiera folders. */
export function ownFiles(site: Site): OwnFile[] {
  return validatorOf(site).ownFiles()
}

function validatorOf(site: Site): Validator {
  return new Validator(site.compiler.evaluator, {
    extraFunctions: Object.keys(site.config?.data.stubs ?? {}),
    puppetfile: checkPuppetfile(site.settings),
  })
}

/** A file's module is told from its path, so one that is named through a link gets the environment's spelling. */
function asLayoutSpells({ directory, modulePath, options }: Layout, given: string): string {
  const path = resolve(given)
  const folders = [...modulePath, directory, ...(options.modules ?? []).map((module) => module.directory)]
  if (folders.some((folder) => isWithin(path, folder))) return path
  for (const folder of folders) {
    const rest = pathBelow(realPath(folder) ?? folder, realPath(path) ?? path)
    if (rest !== undefined) return folder + rest
  }
  return path
}

function toFoundProblem(
  { severity, error, rule, subject }: Omit<Finding, 'error'> & { error: unknown },
  path: string,
): FoundProblem {
  const { code, message, place, hint, related } = toProblem(error)
  const at = { line: 1, column: 1, ...place, file: place?.file ?? path }
  return { severity, code, rule: rule ?? code, message, place: at, hint, related, subject }
}

function byPosition({ place: a }: FoundProblem, { place: b }: FoundProblem): number {
  return a.line - b.line || a.column - b.column
}
