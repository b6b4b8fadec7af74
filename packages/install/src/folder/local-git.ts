import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isPresent } from '@pupcat/compiler'
import { quietGit } from '../git-process.ts'

/** A CI job checks out a commit, and keeps the name of its branch in one of these. */
const BRANCH_VARIABLES = ['GITHUB_HEAD_REF', 'GITHUB_REF_NAME', 'CI_COMMIT_REF_NAME', 'CHANGE_BRANCH', 'BRANCH_NAME']

/** The branch that `ref` is, or counts back from, in the repository around `folder`. Without `ref`, the current one. */
export function branchOf(folder: string, ref = 'HEAD'): string | undefined {
  const start = ref.replace(/[~^].*/, '')
  const name = ask(folder, ['rev-parse', '--verify', '--quiet', '--symbolic-full-name', '--end-of-options', start])
  const branch = /^refs\/(?:heads|remotes\/[^/]+)\/(.+)/.exec(name ?? '')?.[1]
  return branch ?? (start === 'HEAD' ? BRANCH_VARIABLES.map((key) => process.env[key]).find(Boolean) : undefined)
}

/** The commit of a name in a module that is a clone of its own, as r10k's are. */
export function commitInClone(folder: string, ref: string): string | undefined {
  if (!isPresent(join(folder, '.git'))) return undefined
  return ask(folder, ['--git-dir', '.git', 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`])
}

function ask(cwd: string, args: readonly string[]): string | undefined {
  const { flags, env } = quietGit()
  const { status, stdout } = spawnSync('git', [...flags, ...args], { cwd, env, encoding: 'utf8' })
  return status === 0 ? stdout.trim() : undefined
}
