import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { installModules, openEnvironment } from '@pupcat/api'
import { commitAll, edit, git, repositoryOf, scratchFolder } from '@pupcat/harness'
import { mockForge } from './forge.ts'

/** A folder with `files`, a cache and a Forge of its own. No install of it can reach the default Forge. */
export async function siteOf(files, releases = [], { intercept = undefined, make = scratchFolder } = {}) {
  const [directory, cacheDirectory, forge] = [make(files), scratchFolder(), await mockForge(releases, intercept)]
  const warnings = []
  const open = (options = {}) =>
    openEnvironment({ directory, cacheDirectory, logger: ({ message }) => warnings.push(message), ...options })
  const run = async (options = {}, opening = {}) =>
    (await installModules(await open(opening), { forge: forge.url, ...options })).modules
  return {
    ...{ directory, cacheDirectory, forge, warnings, open, run },
    /** Each module's status, or its problem's message. */
    install: async (options = {}) =>
      Object.fromEntries((await run(options)).map(({ name, status, problem }) => [name, problem?.message ?? status])),
    edit: (edits) => edit(directory, edits),
    read: (path) => readFileSync(join(directory, path), 'utf8'),
    versionOf: (folder) => JSON.parse(readFileSync(join(directory, folder, 'metadata.json'), 'utf8')).version,
  }
}

/** A repository whose file `at` says where one is: the tag v1, a commit after it, the branch dev, or main. */
export function moduleRepository(files = {}) {
  const url = repositoryOf({ at: 'v1', ...files })
  const commit = (at) => {
    edit(url, { at })
    commitAll(url)
    return git(url, 'rev-parse', 'HEAD')
  }
  git(url, 'tag', '--annotate', '--message', 'v1', 'v1')
  const middle = commit('middle')
  git(url, 'checkout', '--quiet', '-b', 'dev')
  commit('dev')
  git(url, 'checkout', '--quiet', 'main')
  commit('main')
  return { url, middle, commit }
}
