import { relative, resolve } from 'node:path'
import type { Compiler } from '@pupcat/compiler'
import { unlessFaulty } from '@pupcat/diagnostics'
import { type HieraConfig, type HieraLevel, splitKey } from '@pupcat/hiera'
import { type Layout, parseYaml, shownPath } from '@pupcat/loader'
import { PHash, type Value } from '@pupcat/types'

const INTERPOLATION = /%\{([^}]*)\}/g

/** A file that some node may read, and what the variables of its path must be for that. */
export interface DataFile {
  readonly path: string
  readonly variables: ReadonlyMap<string, string>
  /** False where its level has no folder of its own, so that its name may as well be `common`. */
  readonly isApart: boolean
}

/** The global and the environment layer of Hiera, as far as they can be known with no node. */
export class Hierarchy {
  readonly configs: readonly HieraConfig[]
  readonly files: readonly DataFile[]
  private readonly layout: Layout
  private readonly root: string
  private texts: Map<string, string> | undefined = undefined

  constructor(compiler: Compiler) {
    const { hiera } = compiler.evaluator.codebase
    const setups = [() => hiera.globalSetup(), () => hiera.environmentSetup()]
    this.layout = compiler.layout
    this.root = compiler.settings.root
    this.configs = setups.flatMap((setup) => unlessFaulty(setup)?.config ?? []).filter(({ source }) => source)
    this.files = this.configs.flatMap((config) => config.hierarchy.flatMap((level) => this.filesOf(config, level)))
  }

  get levels(): HieraLevel[] {
    return this.configs.flatMap(({ hierarchy }) => hierarchy)
  }

  /** Those that its paths use, whether there is a file for any value or not. */
  get variables(): Set<string> {
    const templates = this.levels.flatMap(({ locations }) => ('templates' in locations ? locations.templates : []))
    return new Set(Array.from(templates.join().matchAll(INTERPOLATION), ([, name = '']) => plainName(name)))
  }

  /** The absolute path of a level's `datadir`, with the environment's name filled in. */
  datadir({ root }: HieraConfig, level: HieraLevel): string {
    return resolve(root, this.withEnvironment(level.datadir))
  }

  /** The values of a variable for which there is a file. The name has no `::` or `facts.` in front. */
  valuesOf(variable: string): string[] {
    return [...new Set(this.files.flatMap(({ variables }) => variables.get(variable) ?? []))]
  }

  /** Some file of the datadirs that has a key, whether a level leads to it or not, and its value there. */
  dataWith(key: string): { path: string; value: Value } | undefined {
    const { layout } = this
    if (!this.texts) {
      const folders = new Set(
        this.configs.flatMap((config) => config.hierarchy.map((level) => this.datadir(config, level))),
      )
      const paths = [...folders].flatMap(
        (folder) => unlessFaulty(() => layout.files.glob('**/*.{yaml,yml}', folder)) ?? [],
      )
      this.texts = new Map(paths.map((path) => [path, `\n${unlessFaulty(() => layout.files.text(path))}`]))
    }
    const steps = splitKey(key) ?? [key]
    const step = (value: Value | undefined, name: Value): Value | undefined =>
      value instanceof PHash ? value.get(name) : undefined
    for (const [path, text] of this.texts) {
      if (!text.includes(`\n${steps[0]}:`)) continue
      const data = unlessFaulty(() =>
        parseYaml(layout.files.source(path), { limits: layout.limits, cache: layout.cache }),
      )
      const value = steps.reduce(step, data)
      if (value !== undefined) return { path: relative(this.root, shownPath(layout, path)), value }
    }
    return undefined
  }

  /** The subkeys that some file has below a key. */
  subkeysOf(key: string): Value[] {
    const value = this.dataWith(key)?.value
    return value instanceof PHash ? [...value.keys()] : []
  }

  /** The keys that some file's value for a key is taken from, by `%{lookup(...)}` or its like. */
  sourcesOf(key: string): string[] {
    const value = this.dataWith(key)?.value
    const calls = typeof value === 'string' ? value.matchAll(/%\{(?:lookup|hiera|alias)\(['"]([^'"]+)['"]\)\}/g) : []
    return Array.from(calls, ([, source = '']) => source)
  }

  private filesOf(config: HieraConfig, level: HieraLevel): DataFile[] {
    const { locations } = level
    if (locations.kind !== 'paths' && locations.kind !== 'globs') return []
    const folder = this.datadir(config, level)
    const extension = locations.kind === 'paths' ? locations.extension : ''
    return locations.templates.flatMap((written) => {
      const template = this.withEnvironment(written.endsWith(extension) ? written : written + extension)
      const names = Array.from(template.matchAll(INTERPOLATION), ([, name = '']) => plainName(name))
      const literals = template
        .split(/%\{[^}]*\}/)
        .map((text) => text.replace(/\W/g, '\\$&').replaceAll('\\*', '[^/]*'))
      const shape = new RegExp(`/${literals.join('([^/]+)')}$`)
      const paths = unlessFaulty(() => this.layout.files.glob(template.replace(INTERPOLATION, '*'), folder)) ?? []
      return paths.map((path) => {
        const values = shape.exec(path)?.slice(1) ?? []
        const variables = new Map(values.map((value, at) => [names[at] ?? '', value]))
        return { path, variables, isApart: !template.startsWith('%{') }
      })
    })
  }

  private withEnvironment(template: string): string {
    return template.replace(/%\{(::|server_facts\.)?environment\}/g, this.layout.name)
  }
}

/** `::fqdn` and `facts.fqdn` are one variable. */
function plainName(variable: string): string {
  return variable.trim().replace(/^(::)?(facts\.)?/, '')
}
