import { realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import { type GitConfig, readGitConfig } from './config.ts'
import { missingRefHint } from './missing-ref.ts'
import { fetchMissingObjects } from './partial-clone.ts'
import { git } from './run-git.ts'

export interface TreeEntry {
  readonly kind: 'file' | 'executable' | 'link' | 'submodule'
  readonly id: string
  readonly size: number
  readonly path: string
}

/** What the index remembers of a file: its blob, and the working file's size and time when they last agreed. */
export interface IndexEntry {
  readonly kind: TreeEntry['kind']
  readonly id: string
  readonly size: number
  readonly modifiedNanoseconds: bigint
  /** Its `ctime`, which no write leaves as it was. Undefined if a write in the same tick of the clock could have. */
  readonly changedNanoseconds: bigint | undefined
}

/** A file's `.gitattributes` by name: `set`, `unset` or a value. Only `text` is ever `unset`: others are then left out. */
export type Attributes = ReadonlyMap<string, string>

const KINDS: Readonly<Record<string, TreeEntry['kind']>> = { 100755: 'executable', 120000: 'link', 160000: 'submodule' }
const INDEX_ENTRY = /(\d{6}) (\w+) \d\t([^\0]*)\0\s*ctime: ([\d:]+)\s*mtime: ([\d:]+)[^\0]*?size: (\d+)/g
const BATCH_BYTES = 2 ** 26

/** A git repository, read through plumbing that runs no hook, filter or pager. Only a partial clone gains objects. */
export class Repository {
  readonly config: GitConfig

  private constructor(
    /** The real path of the working tree. */
    readonly top: string,
  ) {
    this.config = readGitConfig(top)
  }

  static around(folder: string): Repository {
    const { output, failure } = git(folder, ['rev-parse', '--show-toplevel'])
    if (failure === undefined) return new Repository(realpathSync(output.toString().replace(/\n$/, '')))
    throw new PuppetError('EXTERNAL', `Could not find a git repository at ${folder}: ${failure}`, {
      hint: "Without git, compile each side with 'compile --all --out DIR', and compare them with 'diff OLD NEW'.",
    })
  }

  /** The commit that `ref` names, if any. It is never taken for an option. */
  findCommit(ref: string): string | undefined {
    if (ref === '' || ref.includes('\0')) return undefined
    const idOf = (name: string): string | undefined => {
      const id = git(this.top, ['rev-parse', '--verify', '--quiet', '--end-of-options', name]).output.toString().trim()
      return /^[0-9a-f]+$/.test(id) ? id : undefined
    }
    // In two steps, because a suffix would become part of a name such as `:/fix`.
    const object = idOf(ref)
    return object && idOf(`${object}^{commit}`)
  }

  commit(ref: string): string {
    const commit = this.findCommit(ref)
    if (commit) return commit
    const lines = (...args: string[]): string[] => this.run(args).toString().split('\n').slice(0, -1)
    const hint = missingRefHint(ref, {
      names: ['HEAD', ...lines('for-each-ref', '--format=%(refname:short)')],
      remotes: lines('remote'),
      isShallow: lines('rev-parse', '--is-shallow-repository').includes('true'),
      has: (name) => this.findCommit(name) !== undefined,
    })
    throw new PuppetError('EXTERNAL', `The repository ${this.top} has no commit '${ref}'`, { hint })
  }

  tree(commit: string): TreeEntry[] {
    fetchMissingObjects(this.top, commit, this.config.promisors)
    return this.records(['ls-tree', '-r', '-l', '-z', '--full-tree', commit]).map((record) => {
      const tab = record.indexOf('\t')
      const [mode = '', , id = '', size] = record.slice(0, tab).split(/ +/)
      return { kind: KINDS[mode] ?? 'file', id, size: Number(size) || 0, path: record.slice(tab + 1) }
    })
  }

  /** Each entry with its content, exactly as it is stored. */
  *contents(entries: readonly TreeEntry[]): Generator<[TreeEntry, Buffer]> {
    for (const batch of inBatches(entries)) {
      const output = this.run(['cat-file', '--batch'], batch.map(({ id }) => `${id}\n`).join(''))
      let at = 0
      for (const entry of batch) {
        const start = output.indexOf('\n', at) + 1
        if (output.toString('latin1', at, start) !== `${entry.id} blob ${entry.size}\n`) {
          throw new PuppetError('EXTERNAL', `The repository ${this.top} lacks the content of ${entry.path}`)
        }
        yield [entry, output.subarray(start, start + entry.size)]
        at = start + entry.size + 1
      }
    }
  }

  blob(id: string): Buffer {
    return this.run(['cat-file', 'blob', id])
  }

  /** A file as git would check it out. It must have no `filter` attribute, which would run a program. */
  converted({ id, path }: TreeEntry): Buffer {
    return this.run(['cat-file', '--filters', `--path=${path}`, id])
  }

  /** By path, as the working tree's `.gitattributes` have them. */
  attributes(paths: readonly string[], names: readonly string[]): Map<string, Attributes> {
    const found = new Map(paths.map((path) => [path, new Map<string, string>()]))
    if (paths.length === 0) return found
    const fields = this.records(['check-attr', '--stdin', '-z', ...names], paths.map((path) => `${path}\0`).join(''))
    for (let at = 0; at < fields.length; at += 3) {
      const [path = '', name = '', value = ''] = fields.slice(at, at + 3)
      if (value !== 'unspecified' && (value !== 'unset' || name === 'text')) found.get(path)?.set(name, value)
    }
    return found
  }

  /** By path. */
  index(): Map<string, IndexEntry> {
    const file = resolve(this.top, this.run(['rev-parse', '--git-path', 'index']).toString().replace(/\n$/, ''))
    const written = statSync(file, { bigint: true, throwIfNoEntry: false })?.mtimeNs ?? 0n
    const text = this.run(['ls-files', '--stage', '--debug', '-z']).toString()
    const entries = new Map<string, IndexEntry>()
    for (const [, mode = '', id = '', path = '', ctime = '', mtime = '', size] of text.matchAll(INDEX_ENTRY)) {
      const changed = nanoseconds(ctime)
      entries.set(path, {
        kind: KINDS[mode] ?? 'file',
        id,
        size: Number(size),
        modifiedNanoseconds: nanoseconds(mtime),
        changedNanoseconds: changed < written ? changed : undefined,
      })
    }
    return entries
  }

  /** The files and folders of the working tree that `.gitignore` keeps out of git. */
  ignored(): string[] {
    const paths = this.records(['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'])
    return paths.map((path) => path.replace(/\/$/, ''))
  }

  /** Changes whenever a path enters or leaves the index, the untracked paths or the ignored ones. */
  outline(): string {
    const listed = this.records(['ls-files', '--cached', '--others', '--exclude-standard', '--directory', '-t', '-z'])
    return JSON.stringify([listed, this.ignored()])
  }

  /** The two differ for a linked working tree, which has its own `HEAD` and shares the branches. */
  gitFolders(): { own: string; common: string } {
    const [own = '', common = ''] = this.run(['rev-parse', '--git-dir', '--git-common-dir']).toString().split('\n')
    return { own: resolve(this.top, own), common: resolve(this.top, common) }
  }

  private records(args: string[], input?: string): string[] {
    return this.run(args, input).toString().split('\0').slice(0, -1)
  }

  private run(args: string[], input?: string): Buffer {
    const { output, failure } = git(this.top, args, input)
    if (failure === undefined) return output
    throw new PuppetError('EXTERNAL', `git ${args[0]} failed in ${this.top}: ${failure}`)
  }
}

/** Of a time as git prints it: `SECONDS:NANOSECONDS`. */
function nanoseconds(time: string): bigint {
  const [seconds = '', fraction = ''] = time.split(':')
  return BigInt(seconds + fraction.padStart(9, '0'))
}

function* inBatches(entries: readonly TreeEntry[]): Generator<TreeEntry[]> {
  let batch: TreeEntry[] = []
  let bytes = 0
  for (const entry of entries) {
    batch.push(entry)
    bytes += entry.size
    if (bytes < BATCH_BYTES) continue
    yield batch
    batch = []
    bytes = 0
  }
  if (batch.length > 0) yield batch
}
