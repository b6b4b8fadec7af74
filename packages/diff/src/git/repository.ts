import { spawnSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { PuppetError } from '@pupcat/diagnostics'

export interface TreeEntry {
  readonly kind: 'file' | 'executable' | 'link' | 'submodule'
  readonly id: string
  readonly size: number
  readonly path: string
}

/** What the index remembers of a file: its blob, and the working file's size and time when they last agreed. */
export interface IndexEntry {
  readonly id: string
  readonly size: number
  readonly modifiedNanoseconds: bigint
}

const KINDS: Readonly<Record<string, TreeEntry['kind']>> = { 100755: 'executable', 120000: 'link', 160000: 'submodule' }
/** A hook that runs us has these set, for its own folder. */
const REDIRECTIONS = /^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX|COMMON_DIR)$/
const NO_PROGRAMS = ['-c', 'core.hooksPath=/dev/null', '-c', 'core.fsmonitor=false']
const BATCH_BYTES = 2 ** 26

/** A git repository, read only through plumbing that writes nothing and runs no hook, filter or pager. */
export class Repository {
  private constructor(
    /** The real path of the working tree. */
    readonly top: string,
  ) {}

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
    const resolve = (name: string): string | undefined => {
      const id = git(this.top, ['rev-parse', '--verify', '--quiet', '--end-of-options', name]).output.toString().trim()
      return /^[0-9a-f]+$/.test(id) ? id : undefined
    }
    // In two steps, because a suffix would become part of a name such as `:/fix`.
    const object = resolve(ref)
    return object && resolve(`${object}^{commit}`)
  }

  commit(ref: string): string {
    const commit = this.findCommit(ref)
    if (commit) return commit
    const hint = this.findCommit(`origin/${ref}`)
      ? `Did you mean 'origin/${ref}'?`
      : "A shallow clone, as CI makes, has only one commit: fetch the other with 'git fetch origin REF'."
    throw new PuppetError('EXTERNAL', `The repository ${this.top} has no commit '${ref}'`, { hint })
  }

  tree(commit: string): TreeEntry[] {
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

  /** By path. */
  index(): Map<string, IndexEntry> {
    const text = this.run(['ls-files', '--stage', '--debug', '-z']).toString()
    const entries = text.matchAll(/\d{6} (\w+) \d\t([^\0]*)\0[^\0]*?mtime: (\d+):(\d+)[^\0]*?size: (\d+)/g)
    return new Map(
      Array.from(entries, ([, id = '', path = '', seconds = '', nanoseconds = '', size]) => [
        path,
        { id, size: Number(size), modifiedNanoseconds: BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds) },
      ]),
    )
  }

  /** The files and folders of the working tree that `.gitignore` keeps out of git. */
  ignored(): string[] {
    const paths = this.records(['ls-files', '--others', '--ignored', '--exclude-standard', '--directory', '-z'])
    return paths.map((path) => path.replace(/\/$/, ''))
  }

  private records(args: string[]): string[] {
    return this.run(args).toString().split('\0').slice(0, -1)
  }

  private run(args: string[], input?: string): Buffer {
    const { output, failure } = git(this.top, args, input)
    if (failure === undefined) return output
    throw new PuppetError('EXTERNAL', `git ${args[0]} failed in ${this.top}: ${failure}`)
  }
}

function git(cwd: string, args: string[], input = ''): { output: Buffer; failure: string | undefined } {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTIONS.test(name))
  const env = { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' }
  const options = { cwd, env, input, maxBuffer: Number.POSITIVE_INFINITY }
  const { error, status, stdout, stderr } = spawnSync('git', [...NO_PROGRAMS, ...args], options)
  if (error && status === null) {
    throw new PuppetError('EXTERNAL', `Could not run git: ${error.message}`, {
      hint: 'Comparing refs needs git on the PATH.',
    })
  }
  return {
    output: stdout,
    failure:
      status === 0
        ? undefined
        : stderr
            .toString()
            .trim()
            .replace(/^fatal: /, ''),
  }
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
