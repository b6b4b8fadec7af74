import type { Findings } from '../findings.ts'
import type { ProjectFile } from '../project/classify.ts'
import type { Project } from '../project/project.ts'

export function reportPuppetfile({ options: { puppetfile } }: Project, _file: ProjectFile, findings: Findings): void {
  if (!puppetfile) return
  findings.addErrors(puppetfile.errors)
  findings.addErrors(puppetfile.warnings, 'warning')
  findings.addErrors(puppetfile.offPin(), 'warning', 'MODULE_OFF_PIN')
}
