import { existsSync } from 'node:fs'
import { demandInside, isInside, readUserFile } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { findFactsFile, nodesInFolder } from '@pupcat/facts'
import { isWithin } from '@pupcat/loader'
import type { ClassifierSettings } from '../classifier/classifier.ts'
import { Config } from '../config/config.ts'
import type { Settings } from './settings.ts'

/** The `pupcat.yaml` of these settings. Where they compile a commit that has its own, it is that one. */
export function configOf(settings: Settings): Config | undefined {
  const file = settings.config
  const copy = file && inCheckout(file.path, settings)
  if (!file || !copy) return file && new Config(file)
  demandInside(copy.path, copy.root, file.path)
  const { text } = readUserFile(copy.path, 'the configuration', 'BAD_CONFIG', settings.layout.limits)
  return new Config({ ...file, text })
}

/** Likewise for a folder of a classifier's answers. */
export function classifierOf(settings: Settings): ClassifierSettings | undefined {
  const { classifier } = settings
  const copy = classifier && 'folder' in classifier ? inCheckout(classifier.folder, settings) : undefined
  return copy ? { folder: copy.path, root: copy.root } : classifier
}

/**
 * A node's facts file as the commit of these settings has it, or else the working tree. Null if only other nodes have one
 * there, and undefined if that tells nothing, as when git does not hold the facts.
 */
export function ownFactsFileOf(settings: Settings, node: string): string | null | undefined {
  const { factsDirectory, layout } = settings
  const isCommit = layout.mapPath.some(({ checkout }) => checkout)
  const folder = isCommit ? inCheckout(factsDirectory, settings) : { path: factsDirectory, root: factsDirectory }
  if (!folder || !isInside(folder.path, folder.root)) return undefined
  return unlessFaulty(() => {
    const file = findFactsFile(folder.path, node)
    if (file === undefined) return nodesInFolder(folder.path).length > 0 ? null : undefined
    return isInside(file, folder.root) ? file : undefined
  })
}

function inCheckout(path: string, { layout }: Settings): { path: string; root: string } | undefined {
  const mapping = layout.mapPath.find(({ from, checkout }) => checkout && isWithin(path, from))
  const copy = mapping && mapping.to + path.slice(mapping.from.length)
  if (!mapping || !copy || !existsSync(copy)) return undefined
  // A checkout may link to the working tree for a folder that is the same in both.
  return { path: copy, root: isInside(copy, mapping.from) ? mapping.from : mapping.to }
}
