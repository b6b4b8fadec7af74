import { delimiter, dirname, resolve } from 'node:path'
import { Compiler, releaseOptions, type TimeLimit } from '@pupcat/compiler'
import { PuppetError, unlessFaulty } from '@pupcat/diagnostics'
import { type FunctionStub, parseSetting } from '@pupcat/evaluator'
import type { LayoutOptions } from '@pupcat/loader'
import { type Settings, Site, stubsOf } from '@pupcat/site'
import type { PHash, Value } from '@pupcat/types'
import { specLayout } from '../files/find-specs.ts'
import { hashOf, listOf, optionalText, textOf } from '../values.ts'
import { moduleHieraConfigs } from './module-hiera.ts'

/** rspec-puppet's environment has no folder, and so no `environment.conf` and no Hiera layer of its own. */
const NO_FOLDER = '/dev/null'
const STOCK_SETTINGS = { confdir: NO_FOLDER, codedir: NO_FOLDER, logdir: NO_FOLDER, rundir: NO_FOLDER }
const MOST_KEPT = 8
const STRICT_LEVELS = ['error', 'warning', 'off'] as const

export interface SpecEnvironment {
  readonly compiler: Compiler
  /** The site manifest, which runs before each example's own code. */
  readonly siteCode: string
  /** Those of `pupcat.yaml`. */
  readonly stubs: ReadonlyMap<string, FunctionStub>
}

/** The environments that specs configure. A spec chooses among the paths that it may read, and cannot add to them. */
export class Environments {
  /** The user's own environment, whose sandbox is the specs'. */
  readonly own: Compiler
  private readonly config: Site['config']
  private readonly kept = new Map<string, SpecEnvironment>()

  constructor(
    readonly settings: Settings,
    private readonly timeLimit: TimeLimit,
  ) {
    const site = new Site({ ...settings, layout: specLayout(settings) }, timeLimit)
    this.own = site.compiler
    this.config = site.config
  }

  /** `key` is the same for equal `choices`, which are the first part of `Request#scene`. */
  get(key: string, choices: () => Value[]): SpecEnvironment {
    const environment = this.kept.get(key) ?? this.open(choices())
    this.kept.delete(key)
    this.kept.set(key, environment)
    for (const [oldest, { compiler }] of this.kept) {
      if (this.kept.size <= MOST_KEPT) break
      compiler.flush()
      this.kept.delete(oldest)
    }
    return environment
  }

  /** What `Puppet[name]` gives once a spec has `changed` some settings. Others follow those, as `ssldir` does `confdir`. */
  setting(name: string, changed: PHash): Value | undefined {
    const choices = ['rp_env', [null, null], null, null, null, false, changed]
    return this.get(textOf(choices), () => choices)
      .compiler.evaluator.nodelessCompilation()
      .setting(name)
  }

  flush(): void {
    for (const { compiler } of [{ compiler: this.own }, ...this.kept.values()]) compiler.flush()
  }

  private open([
    name,
    modules,
    environmentPath,
    manifest,
    hiera,
    strictVariables,
    changed,
    ...moduleHiera
  ]: Value[]): SpecEnvironment {
    const own = this.own.settings
    const { strict, strict_variables, hiera_config, ...others } = settingsOf(hashOf(changed))
    const fixtures = this.paths(environmentPath).map((folder) => `${folder}/fixtures`)
    const [ofExample, configured] = listOf(modules)
    // A spec may have a `let(:module_path)` for another purpose, so only its folders that exist count.
    const added = this.paths(ofExample).filter((folder) => this.own.layout.files.kind(folder) === 'directory')
    const usual = configured === null ? fixtures.map((folder) => `${folder}/modules`) : this.paths(configured)
    const modulePath = [...added, ...this.modulePath(usual)]
    const release = releaseOptions(own.evaluator.compat, {
      strict: own.strictness.strict ?? STRICT_LEVELS.find((level) => level === optionalText(strict)),
      strictVariables: own.strictness.strictVariables ?? Boolean(strict_variables ?? strictVariables),
    })
    const layout: LayoutOptions = {
      ...own.layout,
      ...release.layout,
      name: textOf(name),
      directory: NO_FOLDER,
      allowRead: [...own.layout.allowRead, own.layout.directory],
      modulePath,
      modules: own.layout.modules?.filter(
        (module) => !modulePath.some((folder) => this.exists(`${folder}/${module.name}`)),
      ),
      manifest: undefined,
      hieraConfig: own.layout.hieraConfig ?? this.hieraConfig(hiera_config ?? hiera),
      loadsInitLast: true,
    }
    const evaluator = {
      ...own.evaluator,
      ...release.evaluator,
      settings: { ...STOCK_SETTINGS, ...own.evaluator.settings, ...serverSettings(others) },
    }
    const compiler = new Compiler(
      { ...own, evaluator, layout: { ...layout, ...moduleHieraConfigs(layout, moduleHiera) } },
      this.timeLimit,
    )
    const site =
      own.layout.manifest ??
      this.paths(manifest)[0] ??
      fixtures.map((folder) => `${folder}/manifests`).find((path) => this.exists(path))
    const stubs = new Map(this.config ? stubsOf(this.config, compiler) : [])
    return { compiler, stubs, siteCode: site === undefined ? '' : this.siteCode(site) }
  }

  /** A flag wins over the spec's choice, and the user's own modules serve where it makes none. */
  private modulePath(chosen: string[]): string[] {
    const { options, modulePath } = this.own.layout
    if (options.modulePath || chosen.length === 0) return modulePath.filter((folder) => this.exists(folder))
    return [...chosen.filter((folder) => this.exists(folder)), ...options.baseModulePath]
  }

  /** The compiler may read the folder of this file, so the spec must be able to. */
  private hieraConfig(chosen: Value | undefined): string | undefined {
    const [path] = this.paths(chosen)
    return path !== undefined &&
      this.exists(path) &&
      this.own.layout.files.kind(path) === 'file' &&
      this.exists(dirname(path))
      ? path
      : undefined
  }

  private siteCode(path: string): string {
    const { files } = this.own.layout
    if (!this.exists(path)) return ''
    const names = files.kind(path) === 'file' ? [path] : files.glob('*.pp', path)
    return names.map((file) => files.source(file).text).join('\n')
  }

  private paths(list: Value | undefined): string[] {
    const entries = optionalText(list)?.split(delimiter) ?? []
    return entries
      .filter((entry) => entry !== '' && entry !== NO_FOLDER)
      .map((entry) => resolve(this.settings.root, entry))
  }

  private exists(path: string): boolean {
    const { files } = this.own.layout
    if (!files.isWithheld(path)) return files.kind(path) !== undefined
    throw new PuppetError('BAD_CONFIG', `The spec's configuration names ${path}`, { hint: files.outsideHint(path) })
  }
}

function settingsOf(changed: PHash): Record<string, Value> {
  return Object.fromEntries(changed.entries().map(([name, value]) => [textOf(name), value]))
}

/** A setting that a compile never reads, such as an agent's, changes nothing. */
function serverSettings(changed: Record<string, Value>): NonNullable<Settings['evaluator']['settings']> {
  const entries = Object.entries(changed).flatMap(
    ([name, value]) =>
      unlessFaulty(() => [[name, parseSetting(name, typeof value === 'boolean' ? value : textOf(value))]]) ?? [],
  )
  return Object.fromEntries(entries)
}
