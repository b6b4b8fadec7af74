import { canonicalName } from '@pupcat/catalog'
import { Place, type Source } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'
import { unlessFaulty } from '../findings.ts'

export type NamedNode = Exclude<Ast.Definition, Ast.NodeDefinition>

/** A definition, and the file that it stands in. */
export interface Defined {
  readonly node: NamedNode
  /** In lower case. */
  readonly name: string
  readonly source: Source
}

/** The file that should define a name does not parse, so nothing is known of it. */
export const UNREADABLE = 'unreadable'

export function placeOf(source: Source, { at, start, end }: Ast.Span): Place {
  return new Place(source, at, start, end)
}

/** Those nested in classes too. */
export function definitionsIn(statements: readonly Ast.Expression[], source: Source): Defined[] {
  return statements.flatMap((node): Defined[] => {
    switch (node.kind) {
      case 'class':
        return [{ node, name: canonicalName(node.name), source }, ...definitionsIn(node.body, source)]
      case 'define':
      case 'function':
      case 'plan':
      case 'typeAlias':
        return [{ node, name: canonicalName(node.name), source }]
      default:
        return []
    }
  })
}

/**
 * Finds definitions as the autoloader does. Unlike a compile, it evaluates nothing, and an answer
 * never depends on what was asked before.
 */
export class Definitions {
  private readonly byFile = new Map<string, Defined[] | undefined>()
  private siteFiles: string[] | undefined = undefined

  constructor(private readonly layout: Layout) {}

  sitePaths(): string[] {
    this.siteFiles ??= unlessFaulty(() => this.layout.siteManifests()) ?? []
    return this.siteFiles
  }

  inSite(): Defined[] {
    return this.sitePaths().flatMap((path) => this.inFile(path) ?? [])
  }

  /** `name` is canonical. */
  find(kind: NamedNode['kind'], name: string): Defined | typeof UNREADABLE | undefined {
    const isWanted = (defined: Defined): boolean => defined.name === name && defined.node.kind === kind
    const candidates = this.layout.manifestCandidates(name)
    for (const path of [...candidates, ...this.sitePaths()]) {
      const found = this.inFile(path)?.find(isWanted)
      if (found) return found
    }
    const isAutoloaded = kind === 'class' || kind === 'define'
    const own = this.layout.searchedPaths('class', name).at(name.includes('::') ? 1 : 0)
    return isAutoloaded && own !== undefined && candidates.includes(own) && !this.inFile(own) ? UNREADABLE : undefined
  }

  private inFile(path: string): Defined[] | undefined {
    if (!this.byFile.has(path)) {
      const parsed = unlessFaulty(() => this.layout.manifest(path))
      this.byFile.set(path, parsed && definitionsIn(parsed.program.body, parsed.source))
    }
    return this.byFile.get(path)
  }
}
