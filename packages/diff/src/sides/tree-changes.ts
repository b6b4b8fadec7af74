import { readdirSync, statSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import { pathBelow, realPath } from '@pupcat/compiler'
import type { ReadLog } from '@pupcat/loader'
import { sameContent } from './same-content.ts'

/** The real path of each side's copy of the repository: a checkout, or the working tree. */
export interface Trees {
  readonly from: string
  readonly to: string
}

/**
 * Tells whether the old side would find something else at any path that the new side read. It asks the disk and
 * not git, so that uncommitted edits, links and borrowed modules need no rules of their own.
 */
export class TreeChanges {
  private readonly entries = new Map<string, boolean>()
  private readonly listings = new Map<string, boolean>()
  private readonly located = new Map<string, string | undefined>()
  private sharedSeen: { log: ReadLog; size: number; changed: boolean } | undefined = undefined

  constructor(private readonly trees: Trees) {}

  /** `reads` are one node's own. What `log` shares counts for every node. */
  affect(reads: Iterable<string>, log: ReadLog): boolean {
    const size = log.shared.size + log.listed.size
    if (this.sharedSeen?.log !== log || this.sharedSeen.size !== size) {
      this.sharedSeen = { log, size, changed: this.anyChanged(log.shared, log) }
    }
    return this.sharedSeen.changed || this.anyChanged(reads, log)
  }

  private anyChanged(paths: Iterable<string>, log: ReadLog): boolean {
    for (const path of paths) {
      if (this.differs(this.entries, path, (old, now) => this.sameEntry(old, now))) return true
      if (log.listed.has(path) && this.differs(this.listings, path, sameListing)) return true
    }
    return false
  }

  private differs(known: Map<string, boolean>, path: string, same: (old: string, now: string) => boolean): boolean {
    let changed = known.get(path)
    if (changed === undefined) {
      const inside = this.locate(path)
      try {
        changed = inside !== undefined && !same(this.trees.from + inside, this.trees.to + inside)
      } catch {
        // What cannot be read here, a compile will report.
        changed = true
      }
      known.set(path, changed)
    }
    return changed
  }

  private sameEntry(oldPath: string, newPath: string): boolean {
    const [old, now] = [realPath(oldPath), realPath(newPath)]
    if (old === now) return true
    if (old === undefined || now === undefined) return false
    const destination = pathBelow(this.trees.from, old)
    if (destination === undefined || destination !== pathBelow(this.trees.to, now)) return false
    const [before, after] = [statSync(old), statSync(now)]
    if (before.isDirectory() && after.isDirectory()) return true
    return before.isFile() && after.isFile() && sameContent(old, now)
  }

  /** Where in the new side's tree a path is, even if it gets there by a link from outside. */
  private locate(path: string): string | undefined {
    const direct = pathBelow(this.trees.to, path)
    if (direct !== undefined || dirname(path) === path) return direct
    if (!this.located.has(path)) {
      const parent = this.locate(dirname(path))
      const inside =
        parent === undefined ? pathBelow(this.trees.to, realPath(path) ?? path) : `${parent}/${basename(path)}`
      this.located.set(path, inside)
    }
    return this.located.get(path)
  }
}

/** Called only for paths that are the same kind of thing on both sides. */
function sameListing(old: string, now: string): boolean {
  const names = (folder: string): string => readdirSync(folder).sort().join('/')
  return realPath(now) === undefined || !statSync(now).isDirectory() || names(old) === names(now)
}
