import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { type DiskCache, digest } from '@pupcat/loader'

/** Some lines, most of which other nodes have too. Those are stored once, and named by their digest. */
export interface List {
  readonly shared: string
  readonly own: readonly string[]
}

const KIND = 'questions'
/** A worker's nodes come role by role. */
const MOST_RECENT = 64

/** The questions that nodes asked. The nodes of one role ask nearly the same, and so share their lists. */
export class Lists {
  /** The lists that were stored last, each with its lines as a node gave them. Newest first. */
  private recent: { readonly given: readonly string[]; readonly name: string }[] = []

  constructor(private readonly cache: DiskCache) {}

  /** `tidy` may drop lines that others imply. Their order and repeats are not kept. */
  put(lines: Iterable<string>, isOwn: (line: string) => boolean, tidy?: (lines: Set<string>) => void): List {
    const shared: string[] = []
    const own: string[] = []
    for (const line of lines) (isOwn(line) ? own : shared).push(line)
    let known = this.recent.find(
      ({ given }) => given.length === shared.length && given.every((line, at) => line === shared[at]),
    )
    if (!known) {
      known = { given: shared, name: this.store(new Set(shared), tidy) }
      this.recent = [known, ...this.recent].slice(0, MOST_RECENT)
    }
    return { shared: known.name, own: [...new Set(own)].sort() }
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
