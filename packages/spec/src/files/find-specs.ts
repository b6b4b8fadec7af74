import { relative, resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { type Files, Layout, type LayoutOptions } from '@pupcat/loader'
import type { Settings } from '@pupcat/site'

/** The examples of one file that were asked for by line or by id. */
export interface Picks {
  readonly lines: number[]
  readonly ids: string[]
}

interface FoundSpecs {
  /** Absolute, in the order that they run. */
  readonly files: string[]
  /** Only for files that were not asked for whole. */
  readonly picks: ReadonlyMap<string, Picks>
  readonly leftToRSpec: number
}

const OWN_FOLDER = /(?:^|\/)spec\/(?:classes|defines|functions|type_aliases|hosts)\//
const NAMES_TYPE = /(?:\btype:|:type\s*=>)\s*[:'"](?:class|define|puppet_function|type_alias|host)\b|\bbe_valid_type\b/
const SELECTION = /^(.*?)(?:((?::\d+)+)|\[([\d:,\s]+)\])?$/s
/** These hold other modules' specs, or specs that need a machine. */
const PASSED_OVER = /^(?:fixtures|acceptance)$|^\./
/** A link may lead back to a folder above it. */
const MOST_LEVELS = 16

/** Specs read all of their repository, where its manifests read only the environment. */
export function specLayout({ layout, root }: Settings): LayoutOptions {
  return { ...layout, moduleLibs: true, allowRead: [...layout.allowRead, root] }
}

export function sandboxOf(settings: Settings): Files {
  return new Layout(specLayout(settings)).files
}

export function findSpecs(sandbox: Files, root: string, asked: readonly string[]): FoundSpecs {
  const picks = new Map<string, Picks>()
  const whole = new Set<string>()
  const found = new Set<string>()
  for (const argument of asked.length > 0 ? asked : ['spec']) {
    const [, name = '', lines, ids] = SELECTION.exec(argument) ?? []
    const path = resolve(root, name)
    const kind = sandbox.kind(path)
    if (kind === undefined) throw missing(sandbox, path, asked.length > 0)
    for (const file of kind === 'file' ? [path] : specsUnder(sandbox, path, 0).sort()) {
      found.add(file)
      if (lines === undefined && ids === undefined) whole.add(file)
      const known = picks.get(file) ?? { lines: [], ids: [] }
      known.lines.push(...(lines?.split(':').slice(1).map(Number) ?? []))
      known.ids.push(...(ids?.split(',').map((id) => id.trim()) ?? []))
      picks.set(file, known)
    }
  }
  for (const file of whole) picks.delete(file)
  const isOurs = (file: string): boolean =>
    OWN_FOLDER.test(relative(root, file)) || NAMES_TYPE.test(sandbox.text(file) ?? '')
  const files = [...found].filter(isOurs)
  return { files, picks, leftToRSpec: found.size - files.length }
}

function specsUnder(sandbox: Files, folder: string, level: number): string[] {
  return sandbox.list(folder).flatMap((name) => {
    const path = `${folder}/${name}`
    if (sandbox.kind(path) === 'file') return name.endsWith('_spec.rb') ? [path] : []
    const isPassedOver = PASSED_OVER.test(name) && !OWN_FOLDER.test(path)
    return isPassedOver || level >= MOST_LEVELS ? [] : specsUnder(sandbox, path, level + 1)
  })
}

function missing(sandbox: Files, path: string, wasAsked: boolean): PuppetError {
  const advice = wasAsked ? undefined : 'Work in a module or a control repo that has specs, or name one with -C DIR.'
  return new PuppetError('BAD_CONFIG', `There is no spec file or folder ${path}`, {
    hint: sandbox.isWithheld(path) ? sandbox.outsideHint(path) : advice,
  })
}
