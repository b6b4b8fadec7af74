import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { demandInside, readUserFile } from '@pupcat/compiler'
import { type Limits, PuppetError, type Source } from '@pupcat/diagnostics'

export interface ClassifierFolder {
  readonly folder: string
  /** The repository, when the folder is part of it: no link may then lead out. */
  readonly root: string | undefined
}

/** The files that may hold a node's answer, in order. */
export function answerFiles({ folder }: ClassifierFolder, node: string): string[] {
  return [node, 'default'].flatMap((name) => ['.yaml', '.yml', '.json'].map((ending) => join(folder, name + ending)))
}

export function readAnswer(classifier: ClassifierFolder, node: string, limits: Limits): Source {
  const { folder, root } = classifier
  const path = answerFiles(classifier, node).find(existsSync)
  if (path === undefined) {
    throw new PuppetError('EXTERNAL', `The classifier's folder ${folder} has no answer for ${node}`, {
      hint: `Add ${node}.yaml, or default.yaml for all nodes that have none.`,
    })
  }
  if (root !== undefined) demandInside(path, root)
  return readUserFile(path, "the classifier's answer", 'EXTERNAL', limits)
}
