import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import type { BaseFolder } from './base-folder.ts'
import { childOf, followLinks, rooted, wildcard } from './paths.ts'

export type FileKind = 'file' | 'directory' | 'link' | 'absent'

/** A file's text in the clear, and as it may be shown. */
export interface Text {
  readonly clear: string
  readonly shown: string
}

/** A path that the catalog writes, edits or removes. */
export interface Entry {
  /** As its first resource names it. */
  readonly path: string
  kind: FileKind
  /** The one that declares it, if any does, and then those that edit it. */
  readonly resources: ResourceView[]
  /** Undefined for a file that only the agent knows. */
  text?: Text | undefined
  target?: string | undefined
  owner?: string | undefined
  group?: string | undefined
  mode?: string | undefined
  /** What only the agent can know of it, and why the agent would fail on it. Each starts with a resource's reference. */
  readonly unknown: string[]
  readonly problems: string[]
}

/** The files of a machine, to read. */
export type MachineView = Pick<Machine, 'kindOf' | 'textOf' | 'glob'>

/** A node's file system, in memory: what its catalog has done so far, over the files that it had, if those are given. */
export class Machine {
  /** By where they are once links are followed. */
  private readonly placed = new Map<string, Entry>()

  constructor(readonly base: BaseFolder | undefined) {}

  /** The machine as the agent's next run finds it. This one stays as it is. */
  copy(): Machine {
    const copy = new Machine(this.base)
    for (const [path, entry] of this.placed)
      copy.placed.set(path, { ...entry, resources: [...entry.resources], unknown: [...entry.unknown], problems: [] })
    return copy
  }

  entries(): Entry[] {
    return [...this.placed.values()]
  }

  /** The entry at a path, even if that is a link. */
  at(path: string): Entry | undefined {
    return this.placed.get(this.locate(path))
  }

  /** The entry of the file that opening a path gives. */
  behind(path: string): Entry | undefined {
    return this.placed.get(this.follow(path))
  }

  /** Starts the entry of a path afresh. */
  declare(path: string, kind: FileKind, resource: ResourceView): Entry {
    const entry: Entry = { path, kind, resources: [resource], unknown: [], problems: [] }
    this.placed.set(this.locate(path), entry)
    return entry
  }

  /** The entry for an edit to a path, which goes through a link. A new one has the base's text. */
  open(path: string, resource: ResourceView): Entry {
    const real = this.follow(path)
    const text = this.textOf(real)
    const entry = this.placed.get(real) ?? this.declare(real === this.locate(path) ? path : real, 'file', resource)
    if (!entry.resources.includes(resource)) entry.resources.push(resource)
    entry.text = text
    return entry
  }

  /** Follows links. */
  kindOf(path: string): FileKind {
    const real = this.follow(path)
    return this.placed.get(real)?.kind ?? this.base?.kind(real) ?? 'absent'
  }

  textOf(path: string): Text | undefined {
    const real = this.follow(path)
    const entry = this.placed.get(real)
    if (entry) return entry.text
    const clear = this.base?.text(real)
    return clear === undefined ? undefined : { clear, shown: clear }
  }

  /** The names in a folder, sorted. */
  list(folder: string): string[] {
    const real = this.follow(folder)
    const prefix = childOf(real, '')
    const own = [...this.placed.keys()].filter((path) => path.startsWith(prefix) && path !== prefix)
    const names = own.flatMap((path) => path.slice(prefix.length).split('/', 1))
    return [...new Set([...names, ...(this.base?.list(real) ?? [])])].sort()
  }

  /** The files that a shell's pattern names. */
  glob(pattern: string): string[] {
    let paths = ['/']
    for (const part of rooted(pattern).split('/').slice(1)) {
      const matcher = wildcard(part)
      const isWanted = (name: string): boolean => matcher.test(name) && (part.startsWith('.') || !name.startsWith('.'))
      const namesIn = (folder: string): string[] => (/[*?[\\]/.test(part) ? this.list(folder).filter(isWanted) : [part])
      paths = paths.flatMap((folder) => namesIn(folder).map((name) => childOf(folder, name)))
    }
    return paths.filter((path) => this.kindOf(path) === 'file')
  }

  /** The files below a folder, by their paths from there. */
  below(folder: string): MachineView {
    const prefix = rooted(folder).replace(/\/$/, '')
    return {
      kindOf: (path) => this.kindOf(prefix + path),
      textOf: (path) => this.textOf(prefix + path),
      glob: (pattern) => this.glob(prefix + rooted(pattern)).map((path) => path.slice(prefix.length)),
    }
  }

  private locate(path: string): string {
    const whole = rooted(path)
    return childOf(this.follow(posix.dirname(whole)), posix.basename(whole))
  }

  /** A loop of links leads to a path that nothing has. */
  private follow(path: string): string {
    const targetOf = (real: string): string | undefined =>
      this.placed.has(real) ? this.placed.get(real)?.target : this.base?.linkTarget(real)
    return followLinks(rooted(path), targetOf) ?? `/\0${rooted(path)}`
  }
}
