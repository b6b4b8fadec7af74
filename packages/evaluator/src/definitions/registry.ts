import type { Resource, ResourceKind } from '@pupcat/catalog'
import { type Place, PuppetError, throwAll } from '@pupcat/diagnostics'
import type { Body } from '../body.ts'
import type { Compilation } from '../compilation.ts'
import { Definition } from './definition.ts'
import { type DefinitionName, type DefinitionNames, NO_SLOT } from './definition-names.ts'
import type { Manifest } from './manifest.ts'
import type { NodeStatement } from './node-statement.ts'

/**
 * The classes, defines and node statements that one node has loaded. A file may define more than the
 * name that it was loaded for, so each node starts empty: what it finds never depends on another node.
 */
export class Registry {
  readonly nodes = new Map<string, NodeStatement>()
  private readonly allNames: DefinitionNames
  /** These two are by the slot of a name. The second has the classes that have started. */
  private readonly loaded: (Definition | undefined)[]
  private readonly classBodies: (Body | undefined)[]
  private readonly inOrder: Definition[] = []
  /** Leaves out the files with a `sole` definition, which is loaded when they are. */
  private readonly imported = new Set<Manifest>()

  constructor(private readonly compilation: Compilation) {
    this.allNames = compilation.codebase.definitionNames
    this.loaded = new Array(this.allNames.slotCount)
    this.classBodies = new Array(this.allNames.slotCount)
  }

  /** `text` is canonical. It autoloads. */
  find(kind: 'class' | 'define', text: string): Definition | undefined {
    return this.findNamed(kind, this.allNames.of(text))
  }

  findNamed(kind: 'class' | 'define', name: DefinitionName): Definition | undefined {
    // The answer, a miss too, depends on what this node has loaded, and may load more.
    this.compilation.layout.tracker.noteNodeState()
    return this.loadedAs(kind, name.slot) ?? this.autoload(kind, name)
  }

  /** A built-in or Ruby type, or else a define. `name` is in lower case; a leading `::` finds only a define. */
  resourceKind(name: string): ResourceKind | undefined {
    const native = this.compilation.codebase.kinds.native(name, this.compilation)
    return native ?? this.find('define', defineName(name))?.resourceKind
  }

  /** The class or define that a resource is an instance of. */
  of(resource: Resource): Definition | undefined {
    const { source } = resource.resourceKind
    if (source instanceof Definition) return source
    if (resource.type !== 'Class') return undefined
    const found = this.loadedAs('class', this.allNames.knownSlot(resource.title.toLowerCase()))
    return found?.title === resource.title ? found : undefined
  }

  names(kind: 'class' | 'define'): string[] {
    return this.inOrder.filter((definition) => definition.kind === kind).map(({ name }) => name)
  }

  noteStart(definition: Definition, body: Body): void {
    this.classBodies[definition.slot] = body
  }

  /** Undefined until the class has started. */
  classBody(name: string): Body | undefined {
    return this.classBodyAt(this.allNames.knownSlot(name))
  }

  classBodyAt(slot: number): Body | undefined {
    return at(this.classBodies, slot)
  }

  /** False when the file was loaded before. */
  import(manifest: Manifest): boolean {
    const { sole } = manifest
    if (sole ? at(this.loaded, sole.slot) === sole : this.imported.has(manifest)) return false
    if (sole) this.add(sole)
    else this.importAll(manifest)
    return true
  }

  private loadedAs(kind: 'class' | 'define', slot: number): Definition | undefined {
    const definition = at(this.loaded, slot)
    return definition?.kind === kind ? definition : undefined
  }

  private autoload(kind: 'class' | 'define', name: DefinitionName): Definition | undefined {
    const errors: PuppetError[] = []
    for (const file of this.allNames.autoloadFiles(name)) {
      const manifest = file.manifest()
      if (this.import(manifest)) for (const error of manifest.parameterTypeErrors(this.compilation)) errors.push(error)
      // Puppet reads `init.pp` along with the next file, before it looks.
      if (!file.isInit && this.loadedAs(kind, name.slot)) break
    }
    throwAll(errors)
    return this.loadedAs(kind, name.slot)
  }

  private add(definition: Definition): void {
    if (definition.slot === NO_SLOT) definition.slot = this.allNames.slotOf(definition.name)
    const first = at(this.loaded, definition.slot)
    if (first) throw clashOf(first, definition)
    const node = definition.kind === 'class' ? this.nodes.get(definition.name) : undefined
    if (node) throw redefined('Node', node, definition.place, '; cannot be redefined as a class')
    this.loaded[definition.slot] = definition
    this.inOrder.push(definition)
  }

  private importAll(manifest: Manifest): void {
    const { compilation } = this
    this.imported.add(manifest)
    manifest.warnings.report(compilation)
    for (const definition of manifest.definitions) this.add(definition)
    for (const node of manifest.nodes) {
      const first = this.nodes.get(node.name)
      if (first) throw redefined('Node', first, node.place)
      const sameName = this.loadedAs('class', this.allNames.knownSlot(node.name))
      if (sameName) throw redefined('Class', sameName, node.place, '; cannot be redefined as a node')
      this.nodes.set(node.name, node)
    }
    if (manifest.functions.length > 0) compilation.functions = compilation.functions.including(manifest)
    if (manifest.aliases.length > 0) compilation.types = compilation.types.including(manifest)
  }
}

/** The define that a resource type's name can mean. */
export function defineName(typeName: string): string {
  return typeName.startsWith('::') ? typeName.slice(2) : typeName
}

/** The lists may be shorter than the newest slot, and V8 is slow to read past the end of an array. */
function at<Item>(items: readonly (Item | undefined)[], slot: number): Item | undefined {
  return slot >= 0 && slot < items.length ? items[slot] : undefined
}

function clashOf(first: Definition, { kind, place }: Definition): PuppetError {
  if (first.kind === 'define') {
    return redefined('Definition', first, place, `; cannot be redefined${kind === 'class' ? ' as a class' : ''}`)
  }
  return redefined('Class', first, place, kind === 'class' ? undefined : ' as a class; cannot redefine as a definition')
}

export function redefined(
  what: string,
  first: { name: string; place: Place },
  place: Place,
  ending = '; cannot redefine',
): PuppetError {
  const message = `${what} '${first.name}' is already defined ${first.place}${ending}`
  const related = [{ label: 'first defined here', place: first.place }]
  return new PuppetError('DUPLICATE_DEFINITION', message, { place, related })
}
