import { basename, dirname } from 'node:path'
import type { Compiler } from '@pupcat/compiler'
import { facterDbPaths, readFactsFile } from '@pupcat/facts'
import type { PHash } from '@pupcat/types'
import { hashOf, textOf } from '../values.ts'

/** An entry of `operatingsystem_support`, on one kind of processor. */
export interface System {
  readonly name: string
  readonly release: string | undefined
  readonly hardware: string
}

/** Chooses among FacterDB's sets as rspec-puppet-facts does: by their `os` fact, from the newest Facter that is not too new. */
export class FacterDb {
  private paths: string[] | undefined = undefined
  private readonly sets = new Map<string, PHash>()

  constructor(
    private readonly folder: string,
    private readonly compiler: Compiler,
  ) {}

  find(system: System, facterVersion: string): PHash | undefined {
    this.paths ??= facterDbPaths(this.folder)
    const prefix = `${system.name.toLowerCase()}-`
    const path = this.paths.findLast(
      (path) =>
        basename(path).toLowerCase().startsWith(prefix) &&
        !isNewer(basename(dirname(path)), facterVersion) &&
        fits(this.read(path), system),
    )
    return path === undefined ? undefined : this.read(path)
  }

  private read(path: string): PHash {
    const facts = this.sets.get(path) ?? readFactsFile(this.compiler.confined(path), this.compiler.limits)
    this.sets.set(path, facts)
    return facts
  }
}

function isNewer(version: string, than: string): boolean {
  const [[major = 0, minor = 0] = [], [mostMajor = 0, mostMinor = 0] = []] = [version, than].map((text) =>
    text.split('.').map(Number),
  )
  return major > mostMajor || (major === mostMajor && minor > mostMinor)
}

function fits(facts: PHash, { name, release, hardware }: System): boolean {
  const os = hashOf(facts.get('os'))
  const [own, full, model] = [os.get('name'), hashOf(os.get('release')).get('full'), os.get('hardware')].map(textOf)
  if (release === undefined) return own === name && model === hardware
  if (/windows/i.test(name)) return own === 'windows' && model === 'x86_64' && full === release.replace(/^Server /i, '')
  if (own !== name || full === undefined) return false
  if (/AIX/i.test(name)) return full.startsWith(`${release.replace(/^(\d+)\.(\d+)$/, '$1$200')}-`)
  if (model !== (/BSD/i.test(name) ? 'amd64' : /Solaris/i.test(name) ? 'i86pc' : hardware)) return false
  return name === 'Amazon' && release === '2' ? full === '2' : full.startsWith(release.split(' ', 1)[0] ?? '')
}
