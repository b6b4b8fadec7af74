import type { Source } from '@pupcat/diagnostics'
import { type DataTypeFile, type Layout, TrackedMap } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { loadSoleDefinition } from './sole-definition.ts'

const MOST_NAMES = 20_000

/** The files of an environment's data types, each found and parsed once. */
export class DataTypeFiles {
  private readonly found: TrackedMap<string, DataTypeFile | undefined>
  private readonly parsed: TrackedMap<string, { node: Ast.TypeAlias; source: Source }>

  constructor(private readonly layout: Layout) {
    this.found = new TrackedMap(layout.tracker, MOST_NAMES)
    this.parsed = new TrackedMap(layout.tracker)
  }

  /** `name` is canonical. */
  find(name: string): DataTypeFile | undefined {
    return this.found.get(name, () => this.layout.findDataType(name))
  }

  alias({ name, path }: DataTypeFile): { node: Ast.TypeAlias; source: Source } {
    return this.parsed.get(`${name} ${path}`, () => loadSoleDefinition(this.layout, path, 'typeAlias', name))
  }
}
