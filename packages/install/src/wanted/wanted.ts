import type { Place, PuppetError } from '@pupcat/diagnostics'

export interface ForgeOrigin {
  readonly kind: 'forge'
  /** `puppetlabs-stdlib` */
  readonly slug: string
  /** A version, a range, `latest`, or `present` for whichever is installed already. */
  readonly version: string
  /** The Forge that the file names, if it names one. */
  readonly forge: string | undefined
}

export interface GitOrigin {
  readonly kind: 'git'
  readonly url: string
  /** Whether the control repo's branch is tried before `refs`. */
  readonly followsControlBranch: boolean
  /** The first that the repository has is taken. */
  readonly refs: readonly string[]
  /** The folder of the repository that is the module, if that is not all of it. */
  readonly subdirectory?: string | undefined
}

export interface TarballOrigin {
  readonly kind: 'tarball'
  readonly url: string
  readonly sha256: string | undefined
}

/** An origin whose files are downloaded. */
export type RemoteOrigin = ForgeOrigin | GitOrigin | TarballOrigin

export type Origin =
  | RemoteOrigin
  | { readonly kind: 'link'; readonly target: string }
  | { readonly kind: 'local' }
  | { readonly kind: 'unsupported'; readonly what: string }

/** One module that a file asks for. */
export interface Wanted<From extends Origin = Origin> {
  readonly name: string
  /** The absolute path of the module's own folder. */
  readonly path: string
  readonly origin: From
  readonly excludesSpec?: boolean | undefined
  readonly place: Place | undefined
}

/** A dependency of a `metadata.json`, which brings its own dependencies along. */
export interface Requirement {
  readonly slug: string
  readonly range: string
  readonly place?: Place | undefined
}

/** What a Puppetfile, `.fixtures.yml` or `metadata.json` asks for. */
export interface ModuleList {
  readonly file: string
  /** Where modules go unless they have a place of their own. */
  readonly folder: string
  /** The Forge that the file names for `requirements`. */
  readonly forge?: string | undefined
  readonly modules: readonly Wanted[]
  readonly requirements: readonly Requirement[]
  /** Each module that the file names, faulty entries too. */
  readonly names: readonly string[]
  readonly errors: readonly PuppetError[]
  readonly warnings: readonly PuppetError[]
}

export function isRemote(wanted: Wanted): wanted is Wanted<RemoteOrigin> {
  return ['forge', 'git', 'tarball'].includes(wanted.origin.kind)
}

/** `puppetlabs-stdlib` is the module `stdlib`. */
export function moduleNameOf(slug: string): string {
  return slug.replace(/^.*[-/]/, '')
}

/** An address without the password or token in it, to show or store. */
export function withoutCredentials(text: string): string {
  return text.replace(/(?<=\bhttps?:\/\/)[^/\s]*@/g, '')
}
