import { unreachableDatadirs } from '@pupcat/hiera'
import { duplicateKeys, parseYaml, type YamlOptions } from '@pupcat/loader'
import { stringify } from '@pupcat/types'
import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import type { Project } from '../project/project.ts'
import { checkUnreadData } from './check-unread-data.ts'

/** A `hiera.yaml`, or YAML that Hiera does not read and that so may hold any tag. */
export function checkYaml(project: Project, file: ProjectFile, findings: Findings): void {
  const { layout, hierarchy } = project
  const { limits, cache } = layout
  const options = { limits, cache, lenient: true }
  const content = parseYaml(layout.files.source(file.path), options)
  checkDuplicateKeys(project, file, options, findings)

  const isGlobal = file.path === layout.options.hieraConfig
  if (!isGlobal && file.inside !== 'hiera.yaml') {
    checkUnreadData(project, file, content, findings)
    return
  }
  const { hiera } = hierarchy
  const { config, warnings } = isGlobal
    ? hiera.globalSetup()
    : file.module
      ? hiera.moduleSetup(file.module.name)
      : hiera.environmentSetup()
  for (const warning of warnings) findings.add('warning', 'BAD_CONFIG', warning.replace(`${file.path}: `, ''))
  // Many modules have a `hiera.yaml` from a template, and no data.
  if (config?.source && !file.module) findings.addErrors(unreachableDatadirs(hiera, config), 'warning', 'UNREAD_DATA')
}

export function checkDuplicateKeys(
  { layout }: Project,
  { path }: ProjectFile,
  options: YamlOptions,
  findings: Findings,
): void {
  for (const { key, place, first } of duplicateKeys(layout.files.source(path), options)) {
    findings.add(findings.tolerated, 'BAD_DATA', `Duplicate key '${stringify(key)}': its earlier value is lost`, {
      rule: 'DUPLICATE_KEY',
      place,
      related: [{ label: 'first set here', place: first }],
    })
  }
}
