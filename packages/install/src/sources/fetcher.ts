import { statSync } from 'node:fs'
import { join } from 'node:path'
import { isInside, realPath } from '@pupcat/compiler'
import { PuppetError } from '@pupcat/diagnostics'
import { SemVer, SemVerRange } from '@pupcat/types'
import { type CachedTree, ModuleCache } from '../cache/module-cache.ts'
import { httpUrl } from '../wanted/checks.ts'
import { type ForgeOrigin, type GitOrigin, type RemoteOrigin, withoutCredentials } from '../wanted/wanted.ts'
import { Forge } from './forge.ts'
import { GitRemote, isFixed } from './git-remote.ts'
import { Network, type NetworkOptions } from './network.ts'
import { tarballFiles } from './tarball.ts'

const PUBLIC_FORGE = 'https://forgeapi.puppet.com/'
/** The names under which Puppetfiles know the public Forge. Not all of them serve its API, or serve it safely. */
const PUBLIC_NAMES = /^https?:\/\/forge(?:api)?\.puppet(?:labs)?\.com\/$/

export interface FetcherOptions extends NetworkOptions {
  readonly cacheDirectory: string | null
  /** The user's own choice, which wins over a file's. */
  readonly forge: string | undefined
  readonly token: string | undefined
}

/** Exactly which files a module is. */
export interface Identity {
  /** A Forge's `owner-name`, or an address. */
  readonly source: string
  /** A version, a commit or a checksum. Empty for a tarball that has none. */
  readonly version: string
  /** The name that a commit was found by. */
  readonly ref?: string | undefined
  /** Whether `ref` is a tag or a commit's id, and so stands for `version` for good. */
  readonly isFixed?: boolean | undefined
  readonly subdirectory?: string | undefined
}

export interface Resolved extends Identity {
  /** Downloads them, unless the cache has them. `digest` is absent for a part of a repository. */
  readonly files: () => Promise<{ readonly folder: string; readonly digest?: string }>
}

/** Finds out what an origin stands for today, and brings its files into the cache. Close it afterwards. */
export class Fetcher {
  readonly cache: ModuleCache
  private readonly network: Network
  private readonly chosenForge: string | undefined

  constructor(private readonly options: FetcherOptions) {
    this.chosenForge = options.forge && forgeBase(httpUrl(options.forge, 'The Forge'))
    this.cache = new ModuleCache(options.cacheDirectory)
    this.network = new Network(this.cache, options)
  }

  /** `named` is the Forge that a file asks for. The token goes only to one that the file had no say in. */
  forge(named: string | undefined): Forge {
    const { token } = this.options
    const trusted = this.chosenForge ?? PUBLIC_FORGE
    const url = this.chosenForge ?? (named === undefined ? PUBLIC_FORGE : forgeBase(named))
    if (url !== trusted) {
      const deniedHint = 'A token is not sent to a Forge that only the repository names. Name it with --forge too.'
      return new Forge(url, { deniedHint }, this.network)
    }
    const authorization = token?.includes(' ') ? token : `Bearer ${token}`
    const credentials = token ? { origin: new URL(url).origin, authorization } : undefined
    const deniedHint = token ? 'The token may be wrong, or have expired.' : 'Give a token in PUPCAT_FORGE_TOKEN.'
    return new Forge(url, { credentials, deniedHint }, this.network)
  }

  async resolve(origin: RemoteOrigin, controlBranch: () => string | undefined): Promise<Resolved> {
    if (origin.kind === 'forge') return this.resolveRelease(origin)
    if (origin.kind === 'git')
      return this.resolveCommit(origin, origin.followsControlBranch ? controlBranch() : undefined)
    const files = (): Promise<CachedTree> => tarballFiles(origin, this.network)
    return { source: withoutCredentials(origin.url), version: origin.sha256 ?? '', files }
  }

  close(): void {
    this.cache.close()
  }

  private async resolveRelease({ slug, version: wanted, forge: named }: ForgeOrigin): Promise<Resolved> {
    const forge = this.forge(named)
    const at = (version: string): Resolved => ({ source: slug, version, files: () => forge.files(slug, version) })
    if (wanted === 'latest' || wanted === 'present') return at(await forge.latest(slug))
    if (SemVer.tryParse(wanted)) return at(wanted)
    const range = SemVerRange.parse(wanted)
    const newest = (await forge.versions(slug)).find((version) => range.includes(version))
    if (newest) return at(String(newest))
    throw new PuppetError('EXTERNAL', `No release of ${slug} is in the range '${wanted}'`)
  }

  private async resolveCommit({ url, refs, subdirectory }: GitOrigin, branch: string | undefined): Promise<Resolved> {
    if (branch === undefined && refs.length === 0) {
      throw new PuppetError(
        'BAD_CONFIG',
        ':control_branch stands for no branch here, and there is no :default_branch',
        {
          hint: 'Check a branch out, or name one with --control-branch.',
        },
      )
    }
    const remote = new GitRemote(url, this.network)
    const revision = await remote.resolve(branch === undefined ? refs : [branch, ...refs])
    const files: Resolved['files'] = async () => {
      const tree = await remote.files(revision)
      return subdirectory === undefined ? tree : { folder: folderIn(tree.folder, subdirectory) }
    }
    const { commit: version, ref } = revision
    return { source: withoutCredentials(url), version, ref, isFixed: isFixed(revision), subdirectory, files }
  }
}

function forgeBase(url: string): string {
  const base = url.replace(/(?:\/v3)?\/*$/, '/')
  return PUBLIC_NAMES.test(base) ? PUBLIC_FORGE : base
}

function folderIn(tree: string, subdirectory: string): string {
  const folder = realPath(join(tree, subdirectory))
  if (folder !== undefined && isInside(folder, tree) && statSync(folder).isDirectory()) return folder
  throw new PuppetError('BAD_CONFIG', `The repository has no folder '${subdirectory}'`)
}
