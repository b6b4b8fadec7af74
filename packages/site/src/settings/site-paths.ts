import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { factsFileNames } from '@pupcat/facts'
import { answerFiles } from '../classifier/folder.ts'
import type { Settings } from './settings.ts'

/**
 * The files and folders outside the code's sandbox that a node is set up from, or would be if they were there.
 * `facts` is a file that the caller gave for it.
 */
export function sitePathsOf(settings: Settings, node: string, facts: string | undefined): string[] {
  const { root, config, factsDirectory, facterDb, classifier, onceover } = settings
  const inFolder = onceover ? [] : factsFileNames(node).map((name) => join(factsDirectory, name))
  const answers =
    classifier && ('folder' in classifier ? upToFirst(answerFiles(classifier, node)) : [classifier.program])
  return [
    config?.path ?? join(root, 'pupcat.yaml'),
    ...(facts === undefined ? inFolder : [resolve(facts)]),
    ...(answers ?? []).map((path) => resolve(path)),
    ...(facterDb !== undefined && !inFolder.some(existsSync) ? [facterDb] : []),
  ]
}

function upToFirst(candidates: readonly string[]): string[] {
  const first = candidates.findIndex(existsSync)
  return candidates.slice(0, first < 0 ? undefined : first + 1)
}
