import { checkEpp, checkManifest } from '@pupcat/parser'
import { regexpProblem } from '@pupcat/types'
import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import { parsedFile, placeOf } from '../project/definitions.ts'
import type { Project } from '../project/project.ts'
import { checkDuplicates } from './check-duplicates.ts'
import { checkLocation } from './check-location.ts'
import { checkTemplateNames } from './check-template-names.ts'
import { checkTypeArguments } from './check-type-arguments.ts'
import { checkUses } from './check-uses.ts'

/** A module's examples are run by hand, often with other modules at hand, so only their syntax counts. */
const LOADED_FOLDERS = /^(?:manifests|functions|types|plans|templates)\//

/** A manifest, a plan or an EPP template. */
export function checkCode(project: Project, file: ProjectFile, findings: Findings): void {
  const { layout, evaluator } = project
  const source = layout.code(file.path)
  const options = { limits: layout.limits, regexpProblem, tasks: file.kind === 'plan' }
  const { tree, errors } = (file.kind === 'epp' ? checkEpp : checkManifest)(source, options)
  findings.addErrors(errors)
  if (!tree) return

  const isStrict = evaluator.codebase.options.strict === 'error'
  for (const warning of tree.warnings) {
    const severity = warning.strict && isStrict ? 'error' : 'warning'
    findings.add(severity, 'INVALID_CODE', warning.message, { place: placeOf(source, warning) })
  }
  if (file.module && !LOADED_FOLDERS.test(file.inside)) return
  const parsed = parsedFile(tree, source)
  checkDuplicates(project, parsed, findings)
  if (file.kind !== 'epp') checkLocation(file, parsed, findings)
  checkTypeArguments(parsed, findings)
  checkTemplateNames(project, parsed, findings)
  checkUses(project, file, parsed, findings)
}
