import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { type DiskCache, digest } from '@pupcat/loader'

/** Some lines, most of which other nodes have too. Those are stored once, and named by their digest. */
export interface List {
  readonly shared: string
  readonly own: readonly string[]
}

/** A stored list, with its lines in the order in which a node gave them, and a gap for each of that node's own. */
interface Pattern {
  readonly shared: readonly (string | undefined)[]
  readonly name: string
}

const KIND = 'questions'
/** A worker's nodes come role by role. */
const MOST_RECENT = 64

/** The questions that nodes asked. The nodes of one role ask nearly the same, and so share their lists. */
export class Lists {
  /** Newest first. */
  private recent: Pattern[] = []

  constructor(private readonly cache: DiskCache) {}

  /** `tidy` may drop lines that others imply. Their order and repeats are not kept. */
  put(lines: readonly string[], isOwn: (line: string) => boolean, tidy?: (lines: Set<string>) => void): List {
    let pattern = this.recent.find((known) => fits(lines, known))
    if (!pattern) {
      const shared = lines.map((line) => (isOwn(line) ? undefined : line))
      pattern = { shared, name: this.store(new Set(shared.filter((line) => line !== undefined)), tidy) }
      this.recent = [pattern, ...this.recent].slice(0, MOST_RECENT)
    }
    const { shared, name } = pattern
    return { shared: name, own: [...new Set(lines.filter((_, at) => shared[at] === undefined))].sort() }
  }

  /** Undefined once the cache has dropped it. */
  get(name: string): string[] | undefined {
    const stored = this.cache.peek(KIND, name)
    return stored && JSON.parse(inflateRawSync(stored).toString())
  }

  private store(lines: Set<string>, tidy: ((lines: Set<string>) => void) | undefined): string {
    tidy?.(lines)
    const json = JSON.stringify([...lines].sort())
    const name = digest('sha256', json).slice(0, 32)
    if (!this.cache.peek(KIND, name)) this.cache.put(KIND, name, deflateRawSync(json, { level: 1 }))
    return name
  }
}

function fits(lines: readonly string[], { shared }: Pattern): boolean {
  return lines.length === shared.length && shared.every((line, at) => line === undefined || line === lines[at])
}
