import { canonicalName } from '@pupcat/catalog'
import { Place, type Source, unlessFaulty } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import type { Ast } from '@pupcat/parser'

export type NamedNode = Exclude<Ast.Definition, Ast.NodeDefinition>

/** A definition, and the file that it stands in. */
export interface Defined {
  readonly node: NamedNode
  /** In lower case. */
  readonly name: string
  readonly source: Source
}

export interface ParsedFile {
  readonly tree: Ast.Program | Ast.EppTemplate
  readonly source: Source
  readonly defined: readonly Defined[]
}

/** What each kind of definition is called, and the folder of a module that holds it. */
export const DEFINITION_KINDS: Readonly<Record<NamedNode['kind'], { label: string; folder: string }>> = {
  class: { label: 'class', folder: 'manifests' },
  define: { label: 'defined type', folder: 'manifests' },
  function: { label: 'function', folder: 'functions' },
  typeAlias: { label: 'type', folder: 'types' },
  plan: { label: 'plan', folder: 'plans' },
}

/** The file that should define a name does not parse, so nothing is known of it. */
export const UNREADABLE = 'unreadable'

export function placeOf(source: Source, { at, start, end }: Ast.Span): Place {
  return new Place(source, at, start, end)
}

export function parsedFile(tree: ParsedFile['tree'], source: Source): ParsedFile {
  return { tree, source, defined: definitionsIn(tree.body, source) }
}

/** All of a manifest's definitions, with those nested in classes. */
function definitionsIn(statements: readonly Ast.Expression[], source: Source): Defined[] {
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
  private readonly byFile = new Map<string, ParsedFile | undefined>()
  private siteFiles: string[] | undefined = undefined

  constructor(private readonly layout: Layout) {}

  sitePaths(): string[] {
    this.siteFiles ??= unlessFaulty(() => this.layout.siteManifests()) ?? []
    return this.siteFiles
  }

  inSite(): Defined[] {
    return this.sitePaths().flatMap((path) => this.parsed(path)?.defined ?? [])
  }

  /** `name` is canonical. */
  find(kind: NamedNode['kind'], name: string): Defined | typeof UNREADABLE | undefined {
    const isWanted = (defined: Defined): boolean => defined.name === name && defined.node.kind === kind
    const candidates = this.layout.manifestCandidates(name)
    for (const path of [...candidates, ...this.sitePaths()]) {
      const found = this.parsed(path)?.defined.find(isWanted)
      if (found) return found
    }
    const isAutoloaded = kind === 'class' || kind === 'define'
    const own = this.layout.searchedPaths('class', name).at(name.includes('::') ? 1 : 0)
    return isAutoloaded && own !== undefined && candidates.includes(own) && !this.parsed(own) ? UNREADABLE : undefined
  }

  /** Undefined for a manifest that has errors. */
  parsed(path: string): ParsedFile | undefined {
    if (!this.byFile.has(path)) {
      const read = unlessFaulty(() => this.layout.manifest(path))
      this.byFile.set(path, read && parsedFile(read.program, read.source))
    }
    return this.byFile.get(path)
  }
}
