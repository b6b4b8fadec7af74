import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeAtomically } from '@pupcat/compiler'
import { digest } from '@pupcat/loader'
import * as z from 'zod/mini'
import { readStored } from './stored-json.ts'
import { entrySchema, sweep } from './sweep.ts'
import { summarizeTree } from './tree.ts'

/** A module's files in the cache. Nobody may change them. */
export interface CachedTree {
  readonly folder: string
  readonly digest: string
}

/**
 * Unpacked modules, by the checksum of their archive or by their commit, and what servers answered about them. An
 * entry appears whole, by a rename, and its files are checked against their digest before each use.
 */
export class ModuleCache {
  private readonly folder: string
  private readonly isTemporary: boolean
  private ownScratch: string | undefined = undefined
  private hasGrown = false

  /** With a `directory` that is null or cannot be written, it lasts until `close`. */
  constructor(directory: string | null) {
    const lasting = directory === null ? undefined : join(directory, 'modules')
    const isUsable = lasting !== undefined && canPrepare(lasting)
    this.isTemporary = !isUsable
    this.folder = realpathSync(isUsable ? lasting : mkdtempSync(join(tmpdir(), 'pupcat-modules-')))
    if (!isUsable) canPrepare(this.folder)
  }

  /** A new, empty folder, which `close` removes. */
  scratch(): string {
    this.ownScratch ??= mkdtempSync(join(this.folder, 'scratch/'))
    return mkdtempSync(`${this.ownScratch}/`)
  }

  tree(key: string): CachedTree | undefined {
    const home = this.pathOf('trees', key)
    const entry = readStored(join(home, 'entry.json'), entrySchema())
    const folder = join(home, 'files')
    if (entry && existsSync(folder) && summarizeTree(folder).digest === entry.digest) {
      touch(home)
      return { folder, digest: entry.digest }
    }
    if (existsSync(home)) renameSync(home, this.scratch())
    return undefined
  }

  /** Takes over `files`, which must be in a scratch folder. */
  addTree(key: string, files: string): CachedTree {
    const [staged, home] = [this.scratch(), this.pathOf('trees', key)]
    const summary = summarizeTree(files)
    renameSync(files, join(staged, 'files'))
    writeFileSync(join(staged, 'entry.json'), JSON.stringify(summary))
    try {
      renameSync(staged, home)
    } catch (error) {
      const other = this.tree(key)
      if (other) return other
      throw error
    }
    this.hasGrown = true
    return { folder: join(home, 'files'), digest: summary.digest }
  }

  recall<T>(question: string, schema: z.ZodMiniType<T>): T | undefined {
    const path = this.pathOf('answers', question)
    const stored = readStored(path, z.object({ answer: z.unknown(), checksum: z.string() }))
    if (!stored || stored.checksum !== checksumOf(stored.answer)) return undefined
    touch(path)
    return schema.safeParse(stored.answer).data
  }

  remember<T>(question: string, answer: T): T {
    writeAtomically(this.pathOf('answers', question), JSON.stringify({ answer, checksum: checksumOf(answer) }))
    return answer
  }

  close(): void {
    const leftover = this.isTemporary ? this.folder : this.ownScratch
    if (this.hasGrown && !this.isTemporary) sweep(this.folder, this.scratch())
    if (leftover !== undefined) rmSync(leftover, { recursive: true, force: true, maxRetries: 3 })
  }

  private pathOf(kind: 'trees' | 'answers', key: string): string {
    return join(this.folder, kind, digest('sha256', key).slice(0, 40))
  }
}

function canPrepare(folder: string): boolean {
  try {
    // Private modules end up here.
    for (const part of ['trees', 'answers', 'scratch']) mkdirSync(join(folder, part), { recursive: true, mode: 0o700 })
    touch(folder)
    return true
  } catch {
    return false
  }
}

function checksumOf(answer: unknown): string {
  return digest('sha1', JSON.stringify(answer) ?? '')
}

function touch(path: string): void {
  const now = new Date()
  utimesSync(path, now, now)
}
