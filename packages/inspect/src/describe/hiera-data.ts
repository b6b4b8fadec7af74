import { resolve } from 'node:path'
import { type Hiera, type ListedDataFile, listDataFiles } from '@pupcat/hiera'
import { literalText, PHash, PRegexp, stringify, type Value } from '@pupcat/types'
import type { DescribedDefinition, DescribedParameter } from './description.ts'
import { HIDDEN } from './manifests.ts'
import type { Reader } from './reader.ts'

interface DataFile extends ListedDataFile {
  readonly data: PHash
  readonly forAllNodes: boolean
}

/** A value that a module's data has for one of its parameters. */
export interface ModuleValue {
  readonly file: DataFile
  /** Undefined for a secret. */
  readonly value: Value | undefined
}

/** One entry of some file's `lookup_options`. */
interface OptionsRule {
  readonly applies: (key: string) => boolean
  readonly options: PHash
}

/** What the data files say, whichever node reads them. A `module` that is undefined stands for the site's own data. */
export class HieraData {
  private readonly files = new Map<string | undefined, readonly DataFile[]>()
  private readonly rules = new Map<string | undefined, readonly OptionsRule[]>()

  constructor(private readonly reader: Reader) {}

  /** Every entry of `lookup_options` that may apply to a key for some node. */
  optionsFor(key: string, module: string | undefined): PHash[] {
    const rules = [...this.rulesOf(undefined), ...(module === undefined ? [] : this.rulesOf(module))]
    return rules.filter(({ applies }) => applies(key)).map(({ options }) => options)
  }

  /** Strongest first. */
  moduleValues({ name, module }: DescribedDefinition, parameter: DescribedParameter): ModuleValue[] {
    const key = `${name}::${parameter.name}`
    const files = module === undefined ? [] : this.filesOf(module).filter(({ data }) => data.has(key))
    if (files.length === 0) return []
    const isSecret = parameter.type?.includes('Sensitive') || this.optionsFor(key, module).some(makesSensitive)
    return files.map((file) => {
      const value = file.data.get(key) ?? null
      return { file, value: value !== null && (isSecret || stringify(value).includes('ENC[')) ? undefined : value }
    })
  }

  /** Adds the module's Hiera defaults to a class's parameters. */
  withDefaults(described: DescribedDefinition): DescribedDefinition {
    if (described.kind !== 'class') return described
    const add = (parameter: DescribedParameter): DescribedParameter => {
      const hieraDefaults = this.moduleValues(described, parameter).map(({ file, value }) => ({
        value: shownValue(value),
        file: file.path,
        line: this.hiera.dataFiles.place(file.path, [`${described.name}::${parameter.name}`], file.format)?.line,
        forAllNodes: file.forAllNodes,
      }))
      return hieraDefaults.length > 0 ? { ...parameter, hieraDefaults } : parameter
    }
    return {
      ...described,
      signatures: described.signatures.map(({ parameters }) => ({ parameters: parameters.map(add) })),
    }
  }

  private get hiera(): Hiera {
    return this.reader.compiler.evaluator.codebase.hiera
  }

  private filesOf(module: string | undefined): readonly DataFile[] {
    const { reader, hiera } = this
    const read = (file: ListedDataFile): readonly DataFile[] =>
      reader.attempt(file.path, () => {
        const { data } = hiera.dataFiles.read(file.path, file.format)
        return [{ ...file, data, forAllNodes: module !== undefined && isFixed(hiera, module, file.path) }]
      })
    const home = (module === undefined ? undefined : reader.layout.module(module)) ?? reader.layout
    const files =
      this.files.get(module) ??
      reader.attempt(`${home.directory}/hiera.yaml`, () => listDataFiles(hiera, module)).flatMap(read)
    this.files.set(module, files)
    return files
  }

  private rulesOf(module: string | undefined): readonly OptionsRule[] {
    const rules =
      this.rules.get(module) ??
      this.filesOf(module).flatMap(({ path, data }) => this.reader.attempt(path, () => rulesIn(data)))
    this.rules.set(module, rules)
    return rules
  }
}

export function shownValue(value: Value | undefined): string {
  return value === undefined ? HIDDEN : literalText(value)
}

export function makesSensitive(options: PHash): boolean {
  return /^\[?Sensitive/.test(stringify(options.get('convert_to') ?? null))
}

function rulesIn(data: PHash): OptionsRule[] {
  const written = data.get('lookup_options')
  if (!(written instanceof PHash)) return []
  return Array.from(written.entries()).flatMap(([name, options]) => {
    if (typeof name !== 'string' || !(options instanceof PHash)) return []
    const pattern = name.startsWith('^') ? new PRegexp(name) : undefined
    pattern?.validate()
    return { applies: (key: string): boolean => pattern?.test(key) ?? key === name, options }
  })
}

/** Whether a level of the module's hierarchy leads to the file with no variable. */
function isFixed(hiera: Hiera, module: string, path: string): boolean {
  const { config } = hiera.moduleSetup(module)
  return [...(config?.hierarchy ?? []), ...(config?.defaultHierarchy ?? [])].some(({ datadir, locations }) => {
    if (!config || !('templates' in locations)) return false
    return locations.templates.some((template) => {
      const full = resolve(config.root, datadir, template)
      if (full.includes('%{')) return false
      if (locations.kind === 'paths') return path === full || path === full + locations.extension
      return locations.kind === 'globs' && hiera.dataFiles.glob(full).includes(path)
    })
  })
}
