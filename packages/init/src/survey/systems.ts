import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { builtInSystems, type System } from '@pupcat/facts'

const TEXT_FILE = /(\.(pp|e?ya?ml|json|md|rb|sh|cfg|txt)|file)$/
const MOST_READ = 4000
const LARGEST = 200_000
/** A file that is named after a system says more than one that mentions it. */
const PATH_WEIGHT = 5
const MOST_TRIED = 6
const USUAL = ['debian-12', 'redhat-9', 'ubuntu-24.04']

/** Other words for a system than its name. */
const WORDS: Readonly<Record<string, string>> = {
  Debian: 'deb',
  RedHat: 'rhel|el',
  CentOS: 'centos.?stream',
  AlmaLinux: 'alma',
  Darwin: 'mac|macos|osx',
  windows: 'win|windows.?server',
}

interface Preset {
  readonly os: string
  readonly system: System
  /** Finds this release in a text. */
  readonly release: RegExp
  /** Finds the system in a node's name. */
  readonly inName: RegExp
  mentions: number
}

/** Guesses the systems of a site's nodes, from how often its files mention each. */
export class Systems {
  private readonly presets: Preset[]

  constructor(root: string, files: readonly string[]) {
    this.presets = [...builtInSystems()].filter(([, { isCore }]) => !isCore).map(([os, system]) => presetOf(os, system))
    for (const path of files.filter((file) => TEXT_FILE.test(file)).slice(0, MOST_READ)) {
      const text = statSync(join(root, path)).size > LARGEST ? '' : readFileSync(join(root, path), 'latin1')
      this.count(path, PATH_WEIGHT)
      this.count(text, 1)
    }
  }

  /** The presets to try for a node or role, the likeliest first. */
  likelyFor(name: string): string[] {
    const named = this.presets.filter(({ inName }) => inName.test(name))
    const digits = name.replace(/(?<=\d)\.(?=\d)/g, '')
    const exact = this.presets.filter(
      ({ release, system }) =>
        release.test(name) || (system.major.includes('.') && digits.includes(system.major.replace('.', ''))),
    )
    // A name that says its system rules out the others, on which the code may well compile to nothing.
    const [kin, keepsUnmentioned] = named.length > 0 ? [named, true] : [this.presets, false]
    const ranked = [...exact.slice(0, 1), ...ranking(kin, keepsUnmentioned)].map(({ os }) => os)
    return [...new Set(ranked.length > 0 ? ranked : USUAL)].slice(0, MOST_TRIED)
  }

  private count(text: string, weight: number): void {
    // One search finds the few words that are worth a look by each preset.
    const words = [...new Set(text.match(/\b[a-z]{2,13}(?:[ _/:-]?(?:stream|server))?[ _/:-]?(?:\d[\d.]*)?/gi))].join(
      '\n',
    )
    for (const preset of this.presets) if (preset.release.test(words)) preset.mentions += weight
  }
}

/** Each system's best release, by how often the system is mentioned, and then the other releases. */
function ranking(presets: readonly Preset[], keepsUnmentioned: boolean): Preset[] {
  const systems = [...new Set(presets.map(({ system }) => system.name))].flatMap((name) => {
    const releases = presets.filter(({ system }) => system.name === name).reverse()
    const most = Math.max(...releases.map(({ mentions }) => mentions))
    // Code keeps mentioning a release long after its last node has gone, so the newest of the common ones wins.
    const common = releases.filter(({ mentions }) => mentions * 3 >= most)
    return most > 0 || keepsUnmentioned ? { common, most } : []
  })
  systems.sort((a, b) => b.most - a.most)
  return [...systems.flatMap(({ common }) => common.slice(0, 1)), ...systems.flatMap(({ common }) => common.slice(1))]
}

function presetOf(os: string, system: System): Preset {
  const { name, family, major, codename } = system
  const words = [name.replace(/\W/g, ''), WORDS[name] ?? []].flat().join('|')
  const version = (family === 'Darwin' ? codename.replace(/\..*/, '') : major).replace(/\W/g, '\\W?')
  const nickname = family === 'Debian' && name !== 'Pop!_OS' ? `|${codename}(?![a-z])` : ''
  return {
    os,
    system,
    release: new RegExp(`(?<![a-z])(?:(?:${words})[ _/:-]?${version}(?!\\d)${nickname})`, 'i'),
    inName: new RegExp(`(?<![a-z])(?:${words})(?![a-z])`, 'i'),
    mentions: 0,
  }
}
