import type { Resource, ResourceKind } from '@pupcat/catalog'
import { type Place, PuppetError, throwAll } from '@pupcat/diagnostics'
import type { Compilation } from '../compilation.ts'
import { Definition } from './definition.ts'
import type { Manifest } from './manifest.ts'
import type { NodeStatement } from './node-statement.ts'

/**
 * The classes, defines and node statements that one node has loaded. A file may define more than the
 * name that it was loaded for, so each node starts empty: what it finds never depends on another node.
 */
export class Registry {
  readonly nodes = new Map<string, NodeStatement>()
  /** Counts the lookups that found a define. A result that rests on one is not kept for other nodes. */
  defineLookups = 0
  private readonly byName = new Map<string, Definition>()
  private readonly imported = new Set<Manifest>()

  constructor(private readonly compilation: Compilation) {}

  /** `name` is canonical. It autoloads. */
  find(kind: 'class' | 'define', name: string): Definition | undefined {
    const known = this.byName.get(name)
    if (known?.kind === kind) return known
    const { environment } = this.compilation
    const errors: PuppetError[] = []
    for (const file of environment.autoloadFiles(name)) {
      const manifest = file.manifest()
      if (this.import(manifest)) errors.push(...manifest.parameterTypeErrors(this.compilation))
      // Puppet reads `init.pp` along with the next file, before it looks.
      if (!file.isInit && this.byName.get(name)?.kind === kind) break
    }
    throwAll(errors)
    const loaded = this.byName.get(name)
    return loaded?.kind === kind ? loaded : undefined
  }

  /** A built-in or Ruby type, or else a define. `name` is in lower case; a leading `::` finds only a define. */
  resourceKind(name: string): ResourceKind | undefined {
    const native = this.compilation.environment.kinds.native(name, this.compilation)
    if (native) return native
    const define = this.find('define', name.startsWith('::') ? name.slice(2) : name)
    if (define) this.defineLookups++
    return define?.resourceKind
  }

  /** The class or define that a resource is an instance of. */
  of(resource: Resource): Definition | undefined {
    const { source } = resource.resourceKind
    if (source instanceof Definition) return source
    const found = resource.type === 'Class' ? this.byName.get(resource.title.toLowerCase()) : undefined
    return found?.kind === 'class' && found.title === resource.title ? found : undefined
  }

  names(kind: 'class' | 'define'): string[] {
    return [...this.byName.values()].filter((definition) => definition.kind === kind).map(({ name }) => name)
  }

  /** False when the file was loaded before. */
  import(manifest: Manifest): boolean {
    const before = this.imported.size
    if (this.imported.add(manifest).size === before) return false
    const { compilation } = this
    if (!manifest.isPlain) manifest.warnings.report(compilation)
    for (const definition of manifest.definitions) {
      const { name, kind } = definition
      const first = this.byName.get(name)
      if (first) throw redefined(first.kind === 'class' ? 'Class' : 'Definition', first, definition.place)
      const node = kind === 'class' ? this.nodes.get(name) : undefined
      if (node) throw redefined('Node', node, definition.place)
      this.byName.set(name, definition)
    }
    if (manifest.isPlain) return true
    for (const node of manifest.nodes) {
      const first = this.nodes.get(node.name)
      if (first) throw redefined('Node', first, node.place)
      const sameName = this.byName.get(node.name)
      if (sameName?.kind === 'class') throw redefined('Class', sameName, node.place)
      this.nodes.set(node.name, node)
    }
    if (manifest.functions.length > 0) compilation.functions = compilation.functions.including(manifest)
    if (manifest.aliases.length > 0) compilation.types = compilation.types.including(manifest)
    return true
  }
}

export function redefined(what: string, first: { name: string; place: Place }, place: Place): PuppetError {
  const message = `${what} '${first.name}' is already defined ${first.place}; cannot redefine`
  const related = [{ label: 'first defined here', place: first.place }]
  return new PuppetError('DUPLICATE_DEFINITION', message, { place, related })
}
