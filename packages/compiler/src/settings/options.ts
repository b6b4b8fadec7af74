import { DEFAULT_LIMITS, type Limits } from '@pupcat/diagnostics'
import * as z from 'zod/mini'

/** Folders, as an array or joined as in Puppet's settings: `'site:modules'`. */
export type PathList = string | readonly string[]

/** Relative paths start from the current folder. */
export interface CompilerOptions {
  /** The default is `production`. */
  readonly name?: string | undefined
  /** A control repo, a folder with `environments/`, or a module. The default is the current folder. */
  readonly directory?: string | undefined
  /** Folders that hold environments, in place of what `directory` holds. */
  readonly environmentPath?: PathList | undefined
  readonly baseModulePath?: PathList | undefined
  /** Replaces the module path of `environment.conf`. */
  readonly modulePath?: PathList | undefined
  /** Replaces the built-in vendored resource types. */
  readonly vendorModuleDirectory?: string | undefined
  /** Replaces the site manifest: a file or a folder. */
  readonly manifest?: string | undefined
  /** The `hiera.yaml` of Hiera's global layer. */
  readonly hieraConfig?: string | undefined
  /** The Puppet release whose defaults apply. The default is 8. */
  readonly compat?: 7 | 8 | undefined
  /** `openvox` adds OpenVox's variables, and its version. The default is `puppet`. */
  readonly implementation?: 'puppet' | 'openvox' | undefined
  /** Puppet's `strict`. The default is `error`, or `warning` where `compat` is 7. */
  readonly strict?: 'error' | 'warning' | 'off' | undefined
  /** Puppet's `strict_variables`. The default is true, or false where `compat` is 7. */
  readonly strictVariables?: boolean | undefined
  /** The server's other settings, by their names in puppet.conf, for `$settings` and Ruby's `Puppet[]`. */
  readonly settings?: Readonly<Record<string, string | number | boolean | readonly string[]>> | undefined
  /** Merged over `$server_facts`, for every node. */
  readonly serverFacts?: Readonly<Record<string, string>> | undefined
  /** `cruby` runs all module Ruby on CRuby. The default, `auto`, does so only where it must. */
  readonly ruby?: 'auto' | 'cruby' | undefined
  /** Puts modules' `lib` folders on Ruby's load path, as `puppet apply` and rspec-puppet do, and a server does not. */
  readonly moduleLibs?: boolean | undefined
  /** More folders that the code may read. */
  readonly allowRead?: readonly string[] | undefined
  /** Makes the code find the folder or file `to` when it asks for the absolute path `from`. */
  readonly mapPath?: readonly { readonly from: string; readonly to: string }[] | undefined
  /** Lets `generate()` run programs. */
  readonly allowExec?: boolean | undefined
  readonly limits?: Partial<Limits> | undefined
  /** Null turns the disk cache off. The default is `PUPCAT_CACHE_DIR`, or else the user's cache folder. */
  readonly cacheDirectory?: string | null | undefined
  /** Also record the messages of `debug()` and `info()`. */
  readonly debug?: boolean | undefined
  /** A file with the private key for all eyaml data. The code itself cannot read it. */
  readonly eyamlKey?: string | undefined
  /** Gives a stable placeholder for each eyaml value, so that no key is needed. */
  readonly eyamlPlaceholders?: boolean | undefined
}

export function settingsSchema(): z.ZodMiniType<NonNullable<CompilerOptions['settings']>> {
  const kinds = [z.string(), z.number(), z.boolean(), z.array(z.string())] as const
  return z.record(z.string(), z.union(kinds, 'must be a string, a number, a boolean or a list of strings'))
}

export function compilerOptionsShape(): Record<keyof CompilerOptions, z.ZodMiniType> {
  const path = z.string().check(z.minLength(1))
  const paths = z.optional(z.union([z.string(), z.array(path)], 'must be a string or an array of strings'))
  const limit = z.optional(z.number().check(z.positive()))
  return {
    name: z.optional(z.string().check(z.regex(/^\w+$/, 'must hold only letters, digits and underscores'))),
    directory: z.optional(path),
    environmentPath: paths,
    baseModulePath: paths,
    modulePath: paths,
    vendorModuleDirectory: z.optional(path),
    manifest: z.optional(path),
    hieraConfig: z.optional(path),
    compat: z.optional(z.literal([7, 8])),
    implementation: z.optional(z.literal(['puppet', 'openvox'])),
    strict: z.optional(z.literal(['error', 'warning', 'off'])),
    strictVariables: z.optional(z.boolean()),
    settings: z.optional(settingsSchema()),
    serverFacts: z.optional(z.record(z.string(), z.string())),
    ruby: z.optional(z.literal(['auto', 'cruby'])),
    moduleLibs: z.optional(z.boolean()),
    allowRead: z.optional(z.array(path)),
    mapPath: z.optional(z.array(z.strictObject({ from: path, to: path }))),
    allowExec: z.optional(z.boolean()),
    limits: z.optional(z.strictObject(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, limit])))),
    cacheDirectory: z.nullish(path),
    debug: z.optional(z.boolean()),
    eyamlKey: z.optional(path),
    eyamlPlaceholders: z.optional(z.boolean()),
  }
}
