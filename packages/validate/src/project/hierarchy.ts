import { unlessFaulty } from '@pupcat/diagnostics'
import { type Hiera, type ListedDataFile, listDataFiles } from '@pupcat/hiera'
import { PHash, stringify, type Value } from '@pupcat/types'

export const LOOKUP_OPTIONS = 'lookup_options'

/** The data files that any node may read, and the `lookup_options` in them. A layer is a module's name, or undefined. */
export class Hierarchy {
  private readonly files = new Map<string | undefined, ReadonlyMap<string, ListedDataFile>>()
  private readonly options = new Map<string | undefined, PHash[]>()

  constructor(readonly hiera: Hiera) {}

  /** With no module, those of the global and environment layers. */
  dataFiles(module: string | undefined): ReadonlyMap<string, ListedDataFile> {
    const known = this.files.get(module)
    if (known) return known
    const listed = unlessFaulty(() => listDataFiles(this.hiera, module, true)) ?? []
    const byPath = new Map(listed.map((file) => [file.path, file]))
    this.files.set(module, byPath)
    return byPath
  }

  dataFile(path: string, module: string | undefined): ListedDataFile | undefined {
    return (module === undefined ? undefined : this.dataFiles(module).get(path)) ?? this.dataFiles(undefined).get(path)
  }

  /** The options that each file has for a class's key. Which of them apply depends on the node. */
  optionsFor(key: string): PHash[] {
    const [module] = key.split('::', 1)
    const tables = [...this.optionTables(undefined), ...this.optionTables(module)]
    return tables.map((table) => table.get(key) ?? this.byPattern(table, key)).filter((found) => found instanceof PHash)
  }

  private byPattern(table: PHash, key: string): Value | undefined {
    const matches = (name: string): boolean =>
      name.startsWith('^') && unlessFaulty(() => this.hiera.pattern(name).test(key)) === true
    return [...table.entries()].find(([name]) => matches(stringify(name)))?.[1]
  }

  private optionTables(module: string | undefined): PHash[] {
    const { layout, dataFiles } = this.hiera
    const tableOf = ({ path, format }: ListedDataFile): Value | undefined =>
      layout.files.text(path)?.includes(LOOKUP_OPTIONS) ? dataFiles.read(path, format).data.get(LOOKUP_OPTIONS) : null
    const tables =
      this.options.get(module) ??
      Array.from(this.dataFiles(module).values(), (file) => unlessFaulty(() => tableOf(file))).filter(
        (table) => table instanceof PHash,
      )
    this.options.set(module, tables)
    return tables
  }
}
