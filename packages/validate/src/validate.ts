import { resolve } from 'node:path'
import { checkOptions, pathBelow, realPath, throwIfAborted, toProblem, withCompileErrors } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin, type Layout } from '@pupcat/loader'
import { changedModules, type Site, type Workspace } from '@pupcat/site'
import * as z from 'zod/mini'
import type { Severity } from './findings.ts'
import type { ValidationProblem, ValidationReport } from './report.ts'
import { Validator } from './validator.ts'

export function validate({ site, signal }: Workspace, paths: string | readonly string[]): ValidationReport {
  return withCompileErrors(() => {
    const given = checkOptions(z.array(z.string().check(z.minLength(1))), [paths].flat(), 'validate()')
    const { holdsCode, root } = site.settings
    if (given.length === 0 && !holdsCode) {
      throw new PuppetError('BAD_CONFIG', `${root} is no control repo or module`, { hint: 'Name the files to check.' })
    }
    let validator = validatorOf(site)
    const byFile = validator.list(given.map((path) => asLayoutSpells(site.compiler.layout, path))).map((path) => {
      throwIfAborted(signal)
      try {
        const findings = site.compiler.withinTimeLimit(() => validator.check(path))
        return findings?.map(({ severity, error }) => toValidationProblem(severity, error, path))
      } catch (error) {
        // It was stopped half-way, and what it remembers may be incomplete.
        validator = validatorOf(site)
        return [toValidationProblem('error', error, path)]
      }
    })
    site.flush()
    const checked = byFile.filter((problems) => problems !== undefined)
    const problems = checked.flatMap((found) => found.sort(byPosition))
    const errors = problems.filter(({ severity }) => severity === 'error').length
    return { version: 1, files: checked.length, errors, warnings: problems.length - errors, problems }
  })
}

function validatorOf(site: Site): Validator {
  const { evaluator, layout } = site.compiler
  const puppetfile = layout.files.text(`${layout.directory}/Puppetfile`) ?? ''
  return new Validator(evaluator, {
    extraFunctions: Object.keys(site.config?.data.stubs ?? {}),
    puppetfileModules: changedModules('', puppetfile).filter((name) => name !== 'Puppetfile'),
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

function toValidationProblem(severity: Severity, error: unknown, path: string): ValidationProblem {
  const { code, message, place, hint, related } = toProblem(error)
  return { severity, code, message, place: { line: 1, column: 1, ...place, file: place?.file ?? path }, hint, related }
}

function byPosition({ place: a }: ValidationProblem, { place: b }: ValidationProblem): number {
  return a.line - b.line || a.column - b.column
}
