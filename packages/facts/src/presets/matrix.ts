import type { Compiler } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import type { Module } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'
import { moduleNamed } from './external-facts.ts'
import { presetNames } from './presets.ts'
import { canonicalName, presetName } from './systems.ts'

/** The presets for a module's `operatingsystem_support`. `warn` hears of the releases that have none. */
export function presetsOfModule(
  compiler: Compiler,
  facterDb: string | undefined,
  module: string | undefined,
  warn: (message: string) => void,
): string[] {
  const name = module ?? compiler.settings.layout.modules?.[0]?.name
  if (name === undefined) throw new PuppetError('BAD_CONFIG', 'supportedPresets() needs the name of a module here')
  const known = presetNames(facterDb)
  const wanted = [...new Set(compiler.withinTimeLimit(() => supported(moduleNamed(compiler.layout, name), known)))]
  const missing = wanted.filter((preset) => !known.includes(preset))
  const message = `The module ${name} supports ${missing.join(', ')}, for which there is no fact preset`
  // An empty matrix would pass with no test run.
  if (missing.length === wanted.length) throw new PuppetError('BAD_FACTS', message)
  if (missing.length > 0) warn(message)
  return wanted.filter((preset) => known.includes(preset))
}

function supported({ metadata, directory }: Module, known: readonly string[]): string[] {
  const list = metadata?.get('operatingsystem_support')
  const entries = Array.isArray(list) ? list : []
  const isEntry = (entry: Value): entry is PHash =>
    entry instanceof PHash && typeof entry.get('operatingsystem') === 'string'
  if (entries.length === 0 || !entries.every(isEntry)) {
    throw new PuppetError('BAD_MODULE', `${directory}/metadata.json has no valid 'operatingsystem_support'`, {
      hint: 'It is a list such as [{ "operatingsystem": "Debian", "operatingsystemrelease": ["12"] }].',
    })
  }
  return entries.flatMap((entry) => {
    const system = String(entry.get('operatingsystem')).toLowerCase()
    const releases = [entry.get('operatingsystemrelease') ?? []].flat()
    if (releases.length > 0) return releases.map((release) => presetFor(system, String(release), known))
    const all = releasesOf(system, known)
    return all.length > 0 ? all : [system]
  })
}

/** The built-in presets for a system as metadata names it: that of one release, or else all, oldest first. */
export function presetsOfSystem(name: string, release: string | undefined): string[] {
  const [system, known] = [name.toLowerCase(), presetNames(undefined)]
  if (release === undefined) return releasesOf(system, known)
  return [presetFor(system, release, known)].filter((preset) => known.includes(preset))
}

function releasesOf(system: string, known: readonly string[]): string[] {
  const prefix = canonicalName(presetName(system === 'macos' ? 'darwin' : system, ''))
  return known.filter((name) => name.startsWith(prefix))
}

/** Metadata spells releases loosely: `Server 2019`, `15 SP4`, `9.2`. */
function presetFor(system: string, release: string, known: readonly string[]): string {
  const exact = canonicalName(presetName(system, release.replace(/^server /i, '')))
  const major = canonicalName(presetName(system, /\d+/.exec(release)?.[0] ?? release))
  return known.includes(exact) || !known.includes(major) || /r2$/.test(exact) ? exact : major
}
