import type { ResourceView } from '@pupcat/catalog'
import type { Layout } from '@pupcat/loader'
import { isDeferredAttribute, stringsOf } from '../attributes.ts'
import { FILE_STATES } from '../graph/automatic.ts'
import { tidyPath } from '../resource-index.ts'
import { assembleConcat, type ConcatFile } from './concat.ts'
import { isOn, missingSource, type Piece, pieceOf, shownAddress, textOf, Unwritable } from './content.ts'
import type { Entry, FileKind, Machine, Text } from './machine/machine.ts'
import type { Redaction } from './redaction.ts'
import { moduleSources, type ReadSource } from './served.ts'
import { type Served, servedSources, sourceTree } from './source-tree.ts'

/** A `source` on the node itself. */
const LOCAL_SOURCE = /^(?:file:\/\/)?(\/.*)$/s

/** Does to a machine what `file` resources and concat files do. Without a layout, no module's file is known. */
export class DeclaredFiles {
  private readonly readModules: ReadSource

  constructor(
    private readonly machine: Machine,
    private readonly layout: Layout | undefined,
    private readonly redaction: Redaction,
  ) {
    this.readModules = layout ? moduleSources(layout) : () => 'remote'
  }

  /** What a `file` resource makes of its path. What its source is wins over `ensure`. */
  kindOf(resource: ResourceView): FileKind {
    const ensure = isDeferredAttribute(resource, 'ensure') ? undefined : textOf(resource, 'ensure')
    if (ensure === 'absent' || ensure === 'false') return 'absent'
    const source = this.sourceOf(resource)
    if (source) return source.kind
    if (ensure === 'directory' || ensure === 'file') return ensure
    if (ensure === 'link' || resource.parameters.has('target') || (ensure && !FILE_STATES.includes(ensure)))
      return 'link'
    const isBare = !resource.parameters.has('content') && !resource.parameters.has('source')
    return isBare && this.machine.kindOf(pathOf(resource)) === 'directory' ? 'directory' : 'file'
  }

  /** `managed` has the paths of all resources, which recursion leaves alone. */
  file(resource: ResourceView, managed: ReadonlySet<string>): void {
    const path = pathOf(resource)
    const kind = this.kindOf(resource)
    const earlier = kind === 'file' ? this.machine.textOf(path) : undefined
    const entry = this.declare(path, kind, resource)
    if (kind === 'link') entry.target = this.targetOf(resource, entry)
    else if (kind === 'directory') this.copyTree(resource, entry, managed)
    else if (kind === 'file') this.fill(resource, entry, earlier)
  }

  concat(file: ConcatFile): void {
    const { resource } = file
    const path = tidyPath(file.path)
    const { pieces, absent, problem } = assembleConcat(file, this.readSource)
    const earlier = this.machine.textOf(path)
    // A `file` of the same path takes the place of the one that concat would add, and gets its content.
    const declared = this.machine.at(path)?.resources.find(({ type }) => type === 'File')
    const entry = this.declare(path, absent ? 'absent' : 'file', declared ?? resource)
    if (declared) entry.resources.push(resource)
    if (problem) entry.problems.push(`${problem.resource.ref}: ${problem.message}`)
    else if (!absent) this.write(resource, entry, pieces, declared ? undefined : earlier)
  }

  private readonly readSource: ReadSource = (address) => {
    const [, local] = LOCAL_SOURCE.exec(address) ?? []
    if (local === undefined) return this.readModules(address)
    const text = this.machine.behind(local)?.unknown.length ? undefined : this.machine.textOf(local)
    return text ? { text: text.clear, sensitive: text.shown !== text.clear } : 'remote'
  }

  private declare(path: string, kind: FileKind, resource: ResourceView): Entry {
    const entry = this.machine.declare(path, kind, resource)
    for (const name of kind === 'absent' ? [] : (['path', 'ensure', 'owner', 'group', 'mode'] as const)) {
      if (isDeferredAttribute(resource, name)) entry.unknown.push(`${resource.ref}: ${name} is Deferred`)
      else if (name !== 'path' && name !== 'ensure') entry[name] = textOf(resource, name)
    }
    entry.mode = kind === 'link' ? undefined : modeOf(entry)
    return entry
  }

  private sourceOf(resource: ResourceView): Served | undefined {
    return this.layout && servedSources(resource, this.layout)[0]
  }

  private targetOf(resource: ResourceView, entry: Entry): string | undefined {
    if (!isDeferredAttribute(resource, 'target')) {
      const target = this.sourceOf(resource)?.target ?? textOf(resource, 'target') ?? textOf(resource, 'ensure')
      if (target !== 'link') return target
    }
    entry.unknown.push(`${resource.ref}: target is ${resource.parameters.has('target') ? 'Deferred' : 'not managed'}`)
    return undefined
  }

  private fill(resource: ResourceView, entry: Entry, earlier: Text | undefined): void {
    try {
      const piece = pieceOf(resource, this.readSource)
      if (piece) this.write(resource, entry, [piece], earlier)
      else {
        // With no `ensure` either, the agent sets the owner and mode of what it finds, and creates nothing.
        entry.text = earlier ?? (resource.parameters.has('ensure') ? { clear: '', shown: '' } : undefined)
        const isKnown = entry.text !== undefined && this.machine.base !== undefined
        if (!isKnown) entry.unknown.push(`${resource.ref}: content is not managed`)
      }
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error
      entry.problems.push(`${resource.ref}: ${error.message}`)
    }
  }

  private write(resource: ResourceView, entry: Entry, pieces: readonly Piece[], earlier: Text | undefined): void {
    if (earlier && !isOn(resource, 'replace', true)) {
      entry.text = earlier
      return
    }
    const unknown = pieces.filter((piece) => piece.unknown !== undefined)
    entry.unknown.push(...unknown.map((piece) => `${piece.resource.ref}: ${piece.unknown}`))
    if (unknown.length === 0 || unknown.length < pieces.length) entry.text = this.redaction.join(resource, pieces)
  }

  private copyTree(resource: ResourceView, folder: Entry, managed: ReadonlySet<string>): void {
    const { layout } = this
    if (!resource.parameters.has('source')) return
    if (!layout || !this.sourceOf(resource)) {
      const remote = stringsOf(resource, 'source').find((address) => this.readModules(address) === 'remote')
      const source = remote === undefined ? 'Deferred' : shownAddress(resource, remote)
      if (remote !== undefined || isDeferredAttribute(resource, 'source'))
        folder.unknown.push(`${resource.ref}: source is ${source}`)
      else folder.problems.push(`${resource.ref}: ${missingSource(resource).message}`)
      return
    }
    const pathAt = (below: string): string => tidyPath(folder.path + below)
    for (const [below, { path, kind, target }] of sourceTree(resource, layout, (inner) => managed.has(pathAt(inner)))) {
      const earlier = kind === 'file' ? this.machine.textOf(pathAt(below)) : undefined
      const entry = this.declare(pathAt(below), kind, resource)
      entry.target = target
      if (kind !== 'file') continue
      this.write(resource, entry, [{ resource, text: layout.files.text(path) ?? '', sensitive: false }], earlier)
    }
  }
}

/** A Deferred path is not known, so the title stands in. */
export function pathOf(resource: ResourceView): string {
  return tidyPath((isDeferredAttribute(resource, 'path') ? undefined : textOf(resource, 'path')) ?? resource.title)
}

/** An agent lets whoever may read a folder enter it too. */
function modeOf({ kind, mode }: Entry): string | undefined {
  if (mode === undefined || !/^[0-7]{1,4}$/.test(mode)) return mode
  const bits = Number.parseInt(mode, 8)
  return (kind === 'directory' ? bits | ((bits & 0o444) >> 2) : bits).toString(8).padStart(4, '0')
}
