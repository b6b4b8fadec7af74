import { didYouMean, PuppetError } from '@pupcat/diagnostics'
import { SemVer } from '@pupcat/types'
import { forgeSlug, gitRef, gitUrl, httpUrl, versionRange } from './checks.ts'
import type { Argument, Scalar } from './run-puppetfile.ts'
import type { ForgeOrigin, GitOrigin, Origin } from './wanted.ts'

const COMMON = [':type', ':source', ':version', ':install_path', ':exclude_spec', ':local']
const REFS = [':version', ':branch', ':tag', ':commit', ':ref']
const OPTIONS: Readonly<Record<string, readonly string[]>> = {
  git: [...COMMON, ...REFS, ':git', ':default_branch'],
  tarball: [...COMMON, ':checksum'],
  forge: COMMON,
}

/** The arguments of one `mod` of a Puppetfile, after its name. */
export class ModEntry {
  private readonly options = new Map<string, Scalar>()
  private readonly versions: Scalar[] = []

  constructor(
    private readonly title: string,
    args: readonly Argument[],
    private readonly warn: (message: string, hint?: string) => void,
  ) {
    for (const arg of args) {
      if (typeof arg !== 'object' || arg === null || 'symbol' in arg) this.versions.push(arg)
      else for (const [key, value] of arg.options) this.options.set(key, value)
    }
  }

  get installPath(): string | undefined {
    return this.text(':install_path')
  }

  get excludesSpec(): boolean {
    return this.options.get(':exclude_spec') === true
  }

  /** Paths start from `base`. `forge` is the one that the Puppetfile names. */
  origin(base: string, forge: string | undefined): Origin {
    const type = this.type()
    if (type === 'local') return { kind: 'local' }
    if (type === 'svn') return { kind: 'unsupported', what: 'Subversion' }
    const known = Object.hasOwn(OPTIONS, type) ? OPTIONS[type] : undefined
    if (!known) throw this.error(`has the unknown :type '${type}'`, didYouMean(type, Object.keys(OPTIONS)))
    for (const key of this.options.keys()) {
      if (!known.includes(key)) this.warn(`The option ${key} of '${this.title}' is ignored`, didYouMean(key, known))
    }
    if (type === 'forge') return this.fromForge(forge)
    if (this.versions.length > 0) this.warn(`r10k refuses a version before the options of '${this.title}'`)
    return type === 'git' ? this.fromGit(base) : this.fromTarball()
  }

  private type(): string {
    const { options } = this
    if (options.has(':git')) return 'git'
    if (options.has(':svn')) return 'svn'
    if (options.get(':local')) return 'local'
    const type = this.text(':type')
    if (type !== undefined || options.size === 0) return type ?? 'forge'
    const stray = [...options.keys()].find((key) => !COMMON.includes(key) || key === ':source')
    if (stray !== undefined) {
      throw this.error(`has ${stray}, but no :git, :local or :type`, didYouMean(stray, [':git', ':local', ':type']))
    }
    this.warn(`r10k refuses the options of '${this.title}' without type: 'forge'`)
    return 'forge'
  }

  private fromForge(forge: string | undefined): ForgeOrigin {
    const slug = forgeSlug(this.title)
    const given = [...this.versions, this.options.get(':version') ?? null].filter((version) => version !== null)
    if (given.length === 0) return { kind: 'forge', slug, version: 'present', forge }
    if (given.some((version) => isSymbol(version, 'latest'))) return { kind: 'forge', slug, version: 'latest', forge }
    const written = given.map(asText).join(' ')
    if (SemVer.tryParse(written)) return { kind: 'forge', slug, version: written, forge }
    const version = versionRange(written.replace(/~>\s*(\d+)(\.\d+)?(?![.\d])/g, untilNextMajor))
    this.warn(`r10k refuses the range '${written}' of '${this.title}'`, 'It takes a version such as 1.2.3, or :latest.')
    return { kind: 'forge', slug, version, forge }
  }

  private fromGit(base: string): GitOrigin {
    const url = gitUrl(this.required(this.options.has(':git') ? ':git' : ':source'), base)
    const keys = [...this.options.keys()].filter((key) => REFS.includes(key))
    const last = keys.at(-1) ?? ''
    if (keys.length > 1) this.warn(`'${this.title}' has ${keys.join(' and ')}, of which only the last counts`)
    const followsControlBranch = isSymbol(this.options.get(last), 'control_branch')
    const given = [followsControlBranch ? undefined : this.text(last), this.text(':default_branch')]
    const refs = given.flatMap((ref) => (ref === undefined ? [] : gitRef(ref)))
    // r10k 3 takes master, and later releases what the server's settings say.
    const hasNoRef = refs.length === 0 && !followsControlBranch
    return { kind: 'git', url, followsControlBranch, refs: hasNoRef ? ['master', 'HEAD'] : refs }
  }

  private fromTarball(): Origin {
    const source = this.required(':source')
    if (!/^https?:/i.test(source)) return { kind: 'unsupported', what: 'a tarball that has no http or https URL' }
    const sha256 = (this.text(':version') ?? this.text(':checksum'))?.toLowerCase()
    if (sha256 !== undefined && !/^[\da-f]{64}$/.test(sha256)) throw this.error('must have a SHA-256 as its :version')
    return { kind: 'tarball', url: httpUrl(source, 'The :source'), sha256 }
  }

  private text(key: string): string | undefined {
    const value = this.options.get(key)
    return value || value === '' ? asText(value) : undefined
  }

  private required(key: string): string {
    const text = this.text(key)
    if (text === undefined) throw this.error(`needs an address in ${key}`)
    return text
  }

  private error(fault: string, hint?: string): PuppetError {
    return new PuppetError('BAD_CONFIG', `The module '${this.title}' ${fault}`, { hint })
  }
}

function asText(value: Scalar): string {
  return typeof value === 'object' && value !== null ? value.symbol : String(value)
}

function isSymbol(value: Scalar | undefined, name: string): boolean {
  return typeof value === 'object' && value?.symbol === name
}

/** librarian-puppet's `~> 2.1` means what it does to RubyGems: from 2.1 up to 3. */
function untilNextMajor(_: string, major: string, minor = '.0'): string {
  return `>= ${major}${minor}.0 < ${Number(major) + 1}.0.0`
}
