import { PuppetError } from '@pupcat/diagnostics'
import { git } from './run-git.ts'

const FETCH_ONLY_OBJECTS = ['--no-tags', '--no-write-fetch-head', '--no-auto-gc', '--recurse-submodules=no']

/** Fetches what a partial clone lacks of a commit, all at once. Left alone, git connects anew for each file. */
export function fetchMissingObjects(top: string, commit: string, promisors: readonly string[]): void {
  if (promisors.length === 0) return
  let missing = missingObjects(top, commit)
  let cause = 'GIT_NO_LAZY_FETCH is set'
  const mayFetch = /^(0|false|no|off)?$/i.test(process.env.GIT_NO_LAZY_FETCH ?? '')
  // Twice, since a clone without trees learns of its files only from the first answer.
  for (const remote of mayFetch ? [...promisors, ...promisors] : []) {
    if (missing.length === 0) break
    const fetch = ['fetch', ...FETCH_ONLY_OBJECTS, '--filter=blob:none', '--stdin', '--', remote]
    const { failure } = git(top, ['-c', 'fetch.negotiationAlgorithm=noop', ...fetch], `${missing.join('\n')}\n`)
    cause = failure?.split('\n', 1)[0] ?? `${remote} did not send them`
    missing = missingObjects(top, commit)
  }
  if (missing.length === 0) return
  throw new PuppetError('EXTERNAL', `Could not fetch the files of ${commit} into the partial clone ${top}: ${cause}`, {
    hint: 'Let git reach the remote, or clone without --filter.',
  })
}

function missingObjects(top: string, commit: string): string[] {
  const { output } = git(top, ['rev-list', '--objects', '--no-walk', '--no-object-names', '--missing=print', commit])
  return output.toString().match(/(?<=^\?)\w+$/gm) ?? []
}
