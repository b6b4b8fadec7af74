import { type BigIntStats, chmodSync, copyFileSync, lstatSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isLfsPointerTo } from './lfs.ts'
import type { Attributes, IndexEntry, Repository, TreeEntry } from './repository.ts'

const ATTRIBUTES = ['text', 'eol', 'filter', 'ident', 'working-tree-encoding']
const LARGEST_TEXT_BYTES = 2 ** 26

/**
 * Writes a commit's files in the form that this working tree gives them, or git's conversions (line ends, encodings,
 * LFS, git-crypt) would show as changes. No filter runs.
 */
export class WorkingCopies {
  private readonly stats = new Map<string, BigIntStats | undefined>()
  /** Only of the files that the index cannot vouch for. */
  private readonly attributes: ReadonlyMap<string, Attributes>

  constructor(
    private readonly repository: Repository,
    private readonly index: ReadonlyMap<string, IndexEntry>,
    entries: readonly TreeEntry[],
  ) {
    for (const { path } of entries) this.stats.set(path, fileStats(`${repository.top}/${path}`))
    const doubtful = entries.filter((entry) => !this.isUntouched(entry)).map(({ path }) => path)
    this.attributes = repository.attributes(doubtful, ATTRIBUTES)
  }

  /** Whether the working tree's own file can serve for this entry. If in doubt, no. */
  hasAsCommitted(entry: TreeEntry): boolean {
    const [indexed, stats] = [this.index.get(entry.path), this.stats.get(entry.path)]
    if (!stats || stats.ctimeNs !== indexed?.changedNanoseconds || !this.isUntouched(entry)) return false
    return this.isExecutable(entry) === hasExecutableBit(stats)
  }

  write(entry: TreeEntry, stored: Buffer, destination: string): void {
    const mode = this.isExecutable(entry) ? 0o755 : 0o644
    const working = join(this.repository.top, entry.path)
    const content = this.contentOf(entry, stored, working)
    if (content) {
      writeFileSync(destination, content, { mode })
      return
    }
    copyFileSync(working, destination)
    chmodSync(destination, mode)
  }

  /** Undefined where the working tree's file is this very blob, converted. */
  private contentOf(entry: TreeEntry, stored: Buffer, working: string): Buffer | undefined {
    const stats = this.stats.get(entry.path)
    const attributes = this.attributes.get(entry.path)
    if (!attributes) return Number(stats?.size) === entry.size ? stored : undefined
    if (attributes.has('filter')) return stats && isLfsPointerTo(stored, working) ? undefined : stored
    if (attributes.has('working-tree-encoding')) return this.repository.converted(entry)
    const content = attributes.get('ident') === 'set' ? this.repository.converted(entry) : stored
    const kind = this.textKind(attributes)
    if (kind === undefined || (kind === 'auto' && (stored.includes(0) || stored.includes('\r')))) return content
    const text = content.toString('latin1')
    if (!stats || stats.size > LARGEST_TEXT_BYTES) return this.checksOutCrlf(attributes) ? withCrlf(text) : content

    // Git sees no change in a text file's line ends, whichever an editor gave it. So they follow the working copy's.
    const copy = readFileSync(working, 'latin1')
    if (kind === 'auto' && copy.includes('\r\n') && this.isIndexedWithCrlf(entry)) return content
    if (!stored.includes('\r\n') && withLf(copy) === withLf(text)) return undefined
    return copy.split('\r\n').length > copy.split(/(?<!\r)\n/).length ? withCrlf(text) : content
  }

  /** Whether the index says that the working tree's file is this blob. */
  private isUntouched({ path, id }: TreeEntry): boolean {
    const [indexed, stats] = [this.index.get(path), this.stats.get(path)]
    return indexed?.id === id && Number(stats?.size) === indexed.size && stats?.mtimeNs === indexed.modifiedNanoseconds
  }

  /** Undefined for a file whose line ends git leaves alone. `auto` converts only what looks like text with LF. */
  private textKind(attributes: Attributes): 'always' | 'auto' | undefined {
    const text = attributes.get('text')
    if (text === 'unset') return undefined
    if (text === 'auto') return 'auto'
    if (text === 'set' || attributes.has('eol')) return 'always'
    return this.repository.config.autocrlf === false ? undefined : 'auto'
  }

  private checksOutCrlf(attributes: Attributes): boolean {
    const { autocrlf, eol } = this.repository.config
    if (attributes.has('eol')) return attributes.get('eol') === 'crlf'
    return autocrlf === false ? eol === 'crlf' : autocrlf === true
  }

  /** Then the line ends were committed, and are no conversion. */
  private isIndexedWithCrlf({ path, id }: TreeEntry): boolean {
    const indexed = this.index.get(path)
    return indexed !== undefined && indexed.id !== id && this.repository.blob(indexed.id).includes('\r\n')
  }

  /** Under `core.fileMode = false` the disk's bit means nothing, so only a change in the index counts. */
  private isExecutable({ path, kind }: TreeEntry): boolean {
    const stats = this.stats.get(path)
    const followsDisk = stats && !this.repository.config.fileMode && this.index.get(path)?.kind === kind
    return followsDisk ? hasExecutableBit(stats) : kind === 'executable'
  }
}

function fileStats(path: string): BigIntStats | undefined {
  try {
    const stats = lstatSync(path, { bigint: true, throwIfNoEntry: false })
    return stats?.isFile() ? stats : undefined
  } catch {
    // A folder of the commit is a file now.
    return undefined
  }
}

function hasExecutableBit({ mode }: BigIntStats): boolean {
  return (mode & 0o100n) !== 0n
}

function withLf(text: string): string {
  return text.replaceAll('\r\n', '\n')
}

function withCrlf(text: string): Buffer {
  return Buffer.from(text.replace(/\r?\n/g, '\r\n'), 'latin1')
}
