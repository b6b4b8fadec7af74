import { PRegexp } from '@pupcat/types'
import type { ResourceTypeInfo } from './resource-type.ts'

/** A resource type as a table spells it. Lists are words with white space between them. */
export interface TypeRow {
  readonly attributes: string
  /** `name` unless given. */
  readonly namevars?: string
  readonly titlePatterns?: readonly (readonly [pattern: string, attributes: string])[]
  readonly isomorphic?: false
}

/** Resource types by name. Each is built when it is first asked for. */
export class TypeTable {
  private readonly built = new Map<string, ResourceTypeInfo>()

  constructor(private readonly rows: Readonly<Record<string, TypeRow>>) {}

  get(name: string): ResourceTypeInfo | undefined {
    const known = this.built.get(name)
    if (known) return known
    const row = Object.hasOwn(this.rows, name) ? this.rows[name] : undefined
    if (!row) return undefined
    const type = buildType(name, row)
    this.built.set(name, type)
    return type
  }

  names(): string[] {
    return Object.keys(this.rows)
  }
}

function buildType(name: string, row: TypeRow): ResourceTypeInfo {
  return {
    name,
    attributes: new Set(words(row.attributes)),
    namevars: words(row.namevars ?? 'name'),
    titlePatterns: (row.titlePatterns ?? []).map(([pattern, attributes]) => ({
      pattern: new PRegexp(pattern),
      attributes: words(attributes),
    })),
    isomorphic: row.isomorphic ?? true,
  }
}

function words(text: string): string[] {
  return text.split(/\s+/)
}
