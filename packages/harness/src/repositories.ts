import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { type Files, scratchFolder, writeFiles } from './folders.ts'

/** Null deletes a file or folder. */
export type Edits = Record<string, string | Uint8Array | null>

export function git(cwd: string, ...args: string[]): string {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))
  const env = { ...Object.fromEntries(outside), GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }
  return execFileSync('git', [...identity, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim()
}

export function commitAll(folder: string): void {
  git(folder, 'add', '--all')
  git(folder, 'commit', '--quiet', '--allow-empty', '--message', 'change')
}

export function edit(folder: string, edits: Edits): void {
  for (const [name, content] of Object.entries(edits)) {
    if (content === null) rmSync(join(folder, name), { recursive: true })
    else writeFiles(folder, { [name]: content })
  }
}

/** A repository with `files` on the branch main, and then `edits` in its working tree. */
export function repositoryOf(files: Files, edits: Edits = {}): string {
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
