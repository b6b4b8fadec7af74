import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PuppetError } from '@pupcat/diagnostics'
import * as z from 'zod/mini'
import type { CachedTree } from '../cache/module-cache.ts'
import { withoutCredentials } from '../wanted/wanted.ts'
import { type Network, Unavailable } from './network.ts'
import { type GitResult, runGit } from './run-git.ts'

const LASTING_FAILURE =
  /not found|does not appear to be|not allowed|Authentication failed|Permission denied|could not read (?:User|Pass)|Host key|dubious|error: 40[13]|not our ref|unadvertised|shallow|no answer for/i
const LISTING_SECONDS = 60

/** What a name stands for in a repository. */
export interface Revision {
  /** The name, as it was asked for. */
  readonly ref: string
  readonly commit: string
  /** Such as `refs/tags/v1`. Absent for a commit that was named by its id. */
  readonly fullName?: string | undefined
}

export function isCommitId(ref: string): boolean {
  return /^[\da-f]{5,40}$/i.test(ref)
}

/** Whether a revision stays where it is, as a tag or a commit does and a branch does not. */
export function isFixed({ ref, fullName }: Revision): boolean {
  return fullName === undefined ? isCommitId(ref) : fullName.startsWith('refs/tags/')
}

/** One git repository. Only the files of a commit are kept, so it is fetched without its history where that works. */
export class GitRemote {
  private readonly shownUrl: string
  /** A repository with all its history, once one has been needed. */
  private whole: string | undefined = undefined

  constructor(
    private readonly url: string,
    private readonly network: Network,
  ) {
    this.shownUrl = withoutCredentials(url)
  }

  /** The first of `refs` that the repository has. */
  async resolve(refs: readonly string[]): Promise<Revision> {
    const [first = ''] = refs
    if (refs.length === 1 && first.length === 40 && isCommitId(first))
      return { ref: first, commit: first.toLowerCase() }
    return this.network.ask({
      key: `git ${this.url} ${refs.join(' ')}`,
      subject: `'${first}' of ${this.shownUrl}`,
      schema: z.object({ ref: z.string(), commit: z.string(), fullName: z.optional(z.string()) }),
      isFinal: (kept) => kept.ref === first && isFixed(kept),
      send: () => this.find(refs),
    })
  }

  files(revision: Revision): Promise<CachedTree> {
    const { network } = this
    const key = `commit ${this.url} ${revision.commit}`
    const fetch = async (): Promise<CachedTree> => {
      const subject = `'${revision.ref}' of ${this.shownUrl}`
      const repository = await network.withRetries(subject, () => this.repositoryWith(revision))
      const folder = network.cache.scratch()
      const checkOut = ['--work-tree', '.', 'read-tree', '--reset', '-u', revision.commit]
      const env = ['--git-dir', repository, '-c', 'core.bare=false']
      const { failure } = await this.git([...env, ...checkOut], folder)
      if (failure !== undefined) throw new PuppetError('EXTERNAL', `Could not check out ${subject}: ${failure}`)
      return network.cache.addTree(key, folder)
    }
    return network.once(key, async () => network.cache.tree(key) ?? fetch())
  }

  private async find(refs: readonly string[]): Promise<Revision> {
    const listed = await this.list()
    for (const ref of refs) {
      // In git's own order. A clone also knows a branch as origin/NAME.
      const names = [
        ref,
        `refs/${ref}`,
        `refs/tags/${ref}`,
        `refs/heads/${ref}`,
        ref.replace(/^origin\//, 'refs/heads/'),
      ]
      const fullName = names.find((name) => listed.has(name))
      const commit = listed.get(`${fullName}^{}`) ?? listed.get(fullName ?? '')
      if (commit !== undefined) return { ref, commit, fullName }
      const needsHistory = isCommitId(ref) || /[~^]|-g[\da-f]+$/.test(ref)
      const found = needsHistory ? await this.commitIn(await this.wholeRepository(), ref) : undefined
      if (found !== undefined) return { ref, commit: found }
    }
    throw this.lacks(refs)
  }

  private async list(): Promise<Map<string, string>> {
    const output = await this.askServer(['ls-remote', '--', this.url], this.network.cache.scratch(), LISTING_SECONDS)
    return new Map(
      Array.from(output.matchAll(/^([\da-f]{40})\t(HEAD|refs\/[^\s:]+)$/gm), ([, id = '', name = '']) => [name, id]),
    )
  }

  private async repositoryWith({ ref, commit, fullName }: Revision): Promise<string> {
    if (this.whole !== undefined && (await this.commitIn(this.whole, commit))) return this.whole
    const shallow = await this.emptyRepository()
    const { failure } = await this.git(['fetch', '--depth=1', ...this.source(), fullName ?? commit], shallow)
    if (failure === undefined && (await this.commitIn(shallow, commit))) return shallow
    // The branch has moved on, or the server hands out no single commits.
    const whole = await this.wholeRepository()
    if (await this.commitIn(whole, commit)) return whole
    throw this.lacks([ref])
  }

  private async wholeRepository(): Promise<string> {
    if (this.whole !== undefined) return this.whole
    const repository = await this.emptyRepository()
    await this.askServer(['fetch', '--update-shallow', ...this.source(), '+refs/*:refs/*'], repository)
    this.whole = repository
    return repository
  }

  private source(): string[] {
    return ['--quiet', '--no-tags', '--no-recurse-submodules', '--', this.url]
  }

  private async emptyRepository(): Promise<string> {
    const folder = this.network.cache.scratch()
    const { failure } = await this.git(['init', '--quiet', '--bare', '--template=', '.'], folder)
    if (failure !== undefined) throw new PuppetError('EXTERNAL', `Could not make a git repository: ${failure}`)
    // This outranks a module's .gitattributes, which could start one of the user's filter programs.
    mkdirSync(join(folder, 'info'))
    writeFileSync(join(folder, 'info/attributes'), '* -filter\n')
    return folder
  }

  private async commitIn(repository: string, ref: string): Promise<string | undefined> {
    const { output, failure } = await this.git(['rev-parse', '--verify', '--quiet', `${ref}^{commit}`], repository)
    return failure === undefined ? output.trim() : undefined
  }

  private async askServer(args: readonly string[], cwd: string, seconds?: number): Promise<string> {
    const { output, failure } = await this.git(args, cwd, seconds)
    if (failure === undefined) return output
    const hint = this.url.startsWith('git://github.com/') ? 'GitHub no longer serves git://. Use https://.' : undefined
    const kind = LASTING_FAILURE.test(failure) ? 'refused' : 'unreachable'
    throw new Unavailable(`Could not fetch ${this.shownUrl}: ${failure}`, kind, { hint })
  }

  /** `cwd` is a scratch folder. git looks for no repository above it. */
  private git(args: readonly string[], cwd: string, seconds?: number): Promise<GitResult> {
    return runGit(['--git-dir', '.', ...args], { cwd, seconds, signal: this.network.options.signal })
  }

  private lacks(refs: readonly string[]): PuppetError {
    const names = refs.map((ref) => `'${ref}'`).join(' or ')
    return new PuppetError('EXTERNAL', `${this.shownUrl} has no branch, tag or commit ${names}`)
  }
}
