import type { Limits } from '@pupcat/diagnostics'
import type { PathMapping } from '../files/sandbox.ts'

/** Where an environment is. Every path is absolute, and the code may read what they name. */
export interface LayoutOptions {
  readonly name: string
  /** The environment's folder, which need not exist. */
  readonly directory: string
  readonly baseModulePath: readonly string[]
  /** Replaces the module path of `environment.conf`. */
  readonly modulePath?: readonly string[] | undefined
  /** Single modules, which come before the module path. */
  readonly modules?: readonly { readonly name: string; readonly directory: string }[] | undefined
  /** Modules that supply only Ruby libraries and resource types, below all others. */
  readonly vendorModuleDirectory?: string | undefined
  /** Replaces the manifest of `environment.conf`: a file or a folder. */
  readonly manifest?: string | undefined
  /** The `hiera.yaml` of the global layer. Its folder may be read. */
  readonly hieraConfig?: string | undefined
  /** Leaves out the layer of the environment's own `hiera.yaml`. */
  readonly skipsEnvironmentHiera?: boolean | undefined
  /** By module: a file in place of its `hiera.yaml`, or null for none. Unlike the other paths, these allow no reading. */
  readonly moduleHieraConfigs?: Readonly<Record<string, string | null>> | undefined
  /** As under rspec-puppet, a class that has a file of its own is loaded without its module's `init.pp`. */
  readonly loadsInitLast?: boolean | undefined
  /** Whether Ruby's `require` also searches modules' `lib` folders. */
  readonly moduleLibs?: boolean | undefined
  readonly allowRead: readonly string[]
  readonly mapPath: readonly PathMapping[]
  readonly cacheDirectory: string | null
  readonly limits: Limits
  /** Puppet's `strict` setting; `error` by default. Then a module whose `metadata.json` does not parse is left out. */
  readonly strict?: 'error' | 'warning' | undefined
}
