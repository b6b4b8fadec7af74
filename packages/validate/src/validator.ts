import type { Evaluator } from '@pupcat/evaluator'
import { checkCode } from './code/check-code.ts'
import { checkErb, checkPlugin } from './code/check-ruby.ts'
import { checkDataFile } from './data/check-data.ts'
import { checkYaml } from './data/check-yaml.ts'
import { type Finding, Findings } from './findings.ts'
import { checkMetadata } from './modules/check-metadata.ts'
import { reportPuppetfile } from './modules/check-puppetfile.ts'
import { checkTask } from './modules/check-task.ts'
import { classify, type ProjectFile } from './project/classify.ts'
import { listFiles } from './project/list-files.ts'
import { listOwnFiles, type OwnFile } from './project/own-files.ts'
import { Project, type ValidatorOptions } from './project/project.ts'

type Check = (project: Project, file: ProjectFile, findings: Findings) => void

const CHECKS: Readonly<Record<ProjectFile['kind'], Check>> = {
  manifest: checkCode,
  plan: checkCode,
  epp: checkCode,
  erb: checkErb,
  plugin: checkPlugin,
  yaml: checkYaml,
  data: checkDataFile,
  metadata: checkMetadata,
  task: checkTask,
  puppetfile: reportPuppetfile,
}

/** Checks the files of one environment, with no node and no facts. */
export class Validator {
  private readonly project: Project

  constructor(evaluator: Evaluator, options: ValidatorOptions) {
    this.project = new Project(evaluator, options)
  }

  /** The files that absolute paths stand for, each once. With no paths, the environment's own. */
  list(paths: readonly string[]): string[] {
    return listFiles(this.project, paths)
  }

  ownFiles(): OwnFile[] {
    return listOwnFiles(this.project)
  }

  /** Undefined for a file of a kind that has no checks. */
  check(path: string): Finding[] | undefined {
    const file = classify(this.project, path)
    if (!file) return undefined
    const findings = new Findings(file.module?.isInstalled ?? false)
    findings.attempt(() => CHECKS[file.kind](this.project, file, findings))
    return findings.all
  }
}
