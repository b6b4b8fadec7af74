import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import {
  type DiffOptions,
  type DiffReport,
  diffCatalogs,
  diffEnvironment,
  type EnvironmentOptions,
  openEnvironment,
} from '@pupcat/api'
import { type Files, scratchFolder, writeFiles } from '../../compiler/test/support.ts'

/** Null deletes a file or folder. */
export type Edits = Record<string, string | Uint8Array | null>

export function git(cwd: string, ...args: string[]) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))
  const env = { ...Object.fromEntries(outside), GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
  return execFileSync('git', [...identity, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()
}

export function commitAll(folder: string) {
  git(folder, 'add', '--all')
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'change')
}

export function edit(folder: string, edits: Edits) {
  for (const [name, content] of Object.entries(edits)) {
    if (content === null) rmSync(join(folder, name), { recursive: true })
    else writeFiles(folder, { [name]: content })
  }
}

/** A repository with `files` on the branch main, and then `edits` in its working tree. */
export function repositoryOf(files: Files, edits: Edits = {}) {
  const folder = scratchFolder(files)
  git(folder, 'init', '--quiet', '--template=', '--initial-branch=main')
  commitAll(folder)
  edit(folder, edits)
  return folder
}

export function factsOf(...nodes: string[]): Files {
  return Object.fromEntries(
    nodes.map((node, at) => [`facts/${node}.json`, JSON.stringify({ networking: { ip: `192.0.2.${at + 1}` } })]),
  )
}

/** Compares the working tree with main, unless `options` say otherwise. */
export async function diffOf(directory: string, options: Partial<DiffOptions> = {}, opened: EnvironmentOptions = {}) {
  return diffEnvironment(await openEnvironment({ directory, ...opened }), { from: { ref: 'main' }, ...options })
}

/** The diff of one node between two pieces of code. */
export async function diffOfCode(before: string, after: string, options = {}) {
  const environment = await openEnvironment({ directory: scratchFolder() })
  return diffCatalogs(await environment.compile({ code: before }), await environment.compile({ code: after }), options)
}

export function statusesOf(report: DiffReport) {
  return Object.fromEntries(report.nodes.map(({ node, status }) => [node, status]))
}

export function changesOf(report: DiffReport, node = report.nodes[0].node) {
  return (report.nodes.find((entry) => entry.node === node).changes ?? []).map((id) => report.changes[id])
}

/** Text that each format has a reason to take for its own syntax. */
export const HOSTILE =
  '\u001b[2J\u009b\u202e\0\r```` </details> ]]> </script><img src=x onerror="document.title=1">&amp;'

/** The diff of two folders of catalogs. `resources` gives a node's old or new resources, or text that is no catalog. */
export function fleetDiff(
  nodes: string[],
  resources: (node: string, isNew: boolean) => object[] | string,
  options = {},
) {
  const files = nodes.flatMap((node) =>
    [false, true].map((isNew) => {
      const given = resources(node, isNew)
      return [
        `${isNew ? 'new' : 'old'}/${node}.json`,
        typeof given === 'string' ? given : JSON.stringify({ resources: given }),
      ]
    }),
  )
  const folder = scratchFolder(Object.fromEntries(files))
  return diffCatalogs(join(folder, 'old'), join(folder, 'new'), options)
}

export function fileResource(title: string, parameters: object = {}) {
  return { type: 'File', title, file: 'site.pp', line: 1, parameters }
}
