import { existsSync } from 'node:fs'
import { isInside, readUserFile } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { isWithin } from '@pupcat/loader'
import type { ClassifierSettings } from '../classifier/classifier.ts'
import { Config } from '../config/config.ts'
import type { Settings } from './settings.ts'

/** The `pupcat.yaml` of these settings. Where they compile a commit that has its own, it is that one. */
export function configOf(settings: Settings): Config | undefined {
  const file = settings.config
  const copy = file && inCheckout(file.path, settings)
  if (!file || !copy) return file && new Config(file)
  if (!isInside(copy.path, copy.root)) throw new PuppetError('NOT_ALLOWED', `${file.path} is a link that leads outside`)
  const { text } = readUserFile(copy.path, 'the configuration', 'BAD_CONFIG', settings.layout.limits)
  return new Config({ ...file, text })
}

/** Likewise for a folder of a classifier's answers. */
export function classifierOf(settings: Settings): ClassifierSettings | undefined {
  const { classifier } = settings
  const copy = classifier && 'folder' in classifier ? inCheckout(classifier.folder, settings) : undefined
  return copy ? { folder: copy.path, root: copy.root } : classifier
}

function inCheckout(path: string, { layout }: Settings): { path: string; root: string } | undefined {
  const mapping = layout.mapPath.find(({ from, checkout }) => checkout && isWithin(path, from))
  const copy = mapping && mapping.to + path.slice(mapping.from.length)
  return mapping && copy && existsSync(copy) ? { path: copy, root: mapping.to } : undefined
}
