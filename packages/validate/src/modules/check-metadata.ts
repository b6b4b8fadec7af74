import { didYouMean, unlessFaulty } from '@pupcat/diagnostics'
import { PHash, SemVer, SemVerRange, stringify } from '@pupcat/types'
import type { Findings, Severity } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import type { Project } from '../project/project.ts'
import { type DeclaredDependency, declaredDependencies, field, isAvailable } from './dependencies.ts'
import { JsonFile } from './json-file.ts'

export function checkMetadata(project: Project, { path, module }: ProjectFile, findings: Findings): void {
  const { layout } = project
  const json = new JsonFile(layout.files.source(path), findings)
  const refusal = module && layout.moduleProblem(module.name)
  if (refusal?.place?.file === path) findings.addErrors([refusal])
  if (!(json.value instanceof PHash)) return

  const version = json.value.get('version') ?? null
  if (version !== null && !SemVer.tryParse(stringify(version))) {
    json.report(findings.tolerated, ['version'], `The version '${stringify(version)}' is not a semantic version`)
  }
  for (const dependency of declaredDependencies(json.value)) {
    checkDependency(project, json, dependency, findings.tolerated)
  }
}

function checkDependency(project: Project, json: JsonFile, dependency: DeclaredDependency, severity: Severity): void {
  const { layout } = project
  const { name, requirement, isOptional, path } = dependency
  if (name === undefined) {
    json.report('error', path, "A dependency must be an object with a 'name'")
    return
  }
  const wanted = stringify(requirement ?? '>= 0.0.0')
  const range = unlessFaulty(() => SemVerRange.parse(wanted))
  // Puppet compiles whatever the ranges say: only its module tool reads them.
  const warnOfRange = (message: string): void =>
    json.report('warning', [...path, 'version_requirement'], message, undefined, 'VERSION_RANGE')
  if (!range) warnOfRange(`The requirement '${wanted}' on '${name}' is not a SemVer range`)

  if (!isAvailable(project, name)) {
    if (isOptional) return
    const isPending = project.options.puppetfile?.modules.includes(name)
    const hint = isPending
      ? "The Puppetfile has it. Run 'pupcat install'."
      : (didYouMean(name, layout.moduleNames()) ?? `The module path is ${layout.modulePath.join(':') || 'empty'}.`)
    json.report(
      isPending ? 'warning' : severity,
      [...path, 'name'],
      `The dependency '${name}' is missing`,
      hint,
      'MISSING_DEPENDENCY',
    )
    return
  }
  const found = field(layout.module(name)?.metadata, 'version')
  const version = typeof found === 'string' ? SemVer.tryParse(found) : undefined
  if (!range || !version || requirement === undefined || range.includes(version)) return
  warnOfRange(`The dependency '${name}' is at version ${found}, outside the range '${wanted}'`)
}
