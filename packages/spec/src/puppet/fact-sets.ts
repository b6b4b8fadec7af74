import type { Compiler } from '@pupcat/compiler'
import { nodeFacts, presetsOfSystem } from '@pupcat/facts'
import type { Settings } from '@pupcat/site'
import { PHash, type Value } from '@pupcat/types'
import { hashOf, listOf, optionalText, textOf } from '../values.ts'
import { FacterDb, type System } from './facterdb.ts'

/** The name that FacterDB's machines have. */
const NODE = 'foo.example.com'

/** Finds the facts for `on_supported_os`. */
export class FactSets {
  private readonly database: FacterDb | undefined
  private readonly reported = new Set<string>()

  constructor(
    private readonly compiler: Compiler,
    private readonly settings: Settings,
    private readonly warn: (message: string) => void,
  ) {
    this.database = settings.facterDb === undefined ? undefined : new FacterDb(settings.facterDb, compiler)
  }

  /** Gives each system's facts by its name, such as `debian-12-x86_64`. `prefix` is `SPEC_FACTS_OS`. */
  find([supported, hardware, version, prefix]: Value[]): PHash {
    const wanted = optionalText(prefix) ?? ''
    const systems = listOf(supported)
      .map(listOf)
      .filter(([name]) => `${textOf(name).toLowerCase()}-`.startsWith(wanted.replace(/(?<=-).*/, '')))
      .flatMap(([name, releases]) =>
        (releases === null ? [undefined] : listOf(releases).map(textOf)).map((release) => ({
          name: textOf(name),
          release,
        })),
      )
      .flatMap((system) => listOf(hardware).map((model): System => ({ ...system, hardware: textOf(model) })))
    const named = systems
      .flatMap((system) => this.factsOf(system, textOf(version)))
      .map((facts) => [nameOf(facts), facts] as const)
    return new PHash(named.filter(([name]) => name.startsWith(wanted)))
  }

  private factsOf(system: System, version: string): PHash[] {
    const facts = this.database ? this.database.find(system, version) : this.preset(system)
    if (facts) return [facts]
    const name = [system.name, system.release].filter(Boolean).join(' ')
    const advice = this.database
      ? ` in FacterDB for Facter ${version}`
      : ': it has no preset, and --facterdb DIR may have some'
    if (!this.reported.has(name)) this.warn(`on_supported_os leaves out ${name}. There are no facts${advice}`)
    this.reported.add(name)
    return []
  }

  /** As in FacterDB, a system with no release stands for one of them, and Puppet 8 has no legacy facts. */
  private preset({ name, release, hardware }: System): PHash | undefined {
    const { compiler, settings } = this
    const preset = presetsOfSystem(name, release).at(-1)
    if (preset === undefined || !/^(?:x86_64|amd64|x64|aarch64|arm64)$/.test(hardware)) return undefined
    const options = {
      ...settings,
      node: NODE,
      os: `${preset}-${hardware}`,
      legacyFacts: settings.evaluator.compat === 7,
    }
    const { facts } = nodeFacts(compiler, options, false, this.warn)
    facts.delete('clientcert')
    return facts
  }
}

function nameOf(facts: PHash): string {
  const os = hashOf(facts.get('os'))
  return `${textOf(os.get('name')).toLowerCase()}-${textOf(hashOf(os.get('release')).get('major'))}-${textOf(os.get('hardware'))}`
}
