import { basename } from 'node:path'
import type { CompilerSettings } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { listCandidates, readList } from './wanted/read-list.ts'

const NAMED_MODULES = 3

export interface Uninstalled {
  /** The Puppetfile, `.fixtures.yml` or `metadata.json`. */
  readonly file: string
  readonly names: readonly string[]
}

/** The modules that are listed, and that `layout` lacks. Undefined where there is no list that can be read. */
export function uninstalledModules(settings: CompilerSettings, layout: Layout): Uninstalled | undefined {
  // The list is read apart from `layout`, whose current work now depends on it, and on there being none.
  for (const path of listCandidates(settings)) layout.files.bytes(path)
  // A fault in the list must not replace the error that the advice is for.
  const list = unlessFaulty(() => readList(settings))
  if (!list) return undefined
  const inPlace = list.modules.filter(({ origin, path }) => origin.kind === 'local' || layout.files.kind(path))
  const present = new Set([...layout.moduleNames(), ...inPlace.map(({ name }) => name)])
  return { file: list.file, names: list.names.filter((name) => !present.has(name)) }
}

/** For an unknown name: says to install, if its module is listed. Without `module`, any module could supply it. */
export function installAdvice(
  settings: CompilerSettings,
  layout: Layout,
  module: string | undefined,
): string | undefined {
  const { file = '', names = [] } = uninstalledModules(settings, layout) ?? {}
  const missing = names.filter((name) => module === undefined || name === module).map((name) => `'${name}'`)
  if (missing.length === 0) return undefined
  const others = missing.length > NAMED_MODULES ? ` and ${missing.length - NAMED_MODULES} more` : ''
  const subject = `${missing.slice(0, NAMED_MODULES).join(', ')}${others}, which ${missing.length > 1 ? 'are' : 'is'}`
  return `${basename(file)} lists ${subject} not installed. Run 'pupcat install'.`
}
