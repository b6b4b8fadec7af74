import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'

export type FileKind = 'template' | 'function' | 'backend' | 'type' | 'helper'

export interface RubyFile {
  readonly repository: Repository
  /** Inside its repository. */
  readonly path: string
  /** The folder of its module inside the repository, with a slash at its end; empty at the top. */
  readonly module: string
  /** Any other file under `lib` is a helper, which counts only when something requires it. */
  readonly kind: FileKind
  readonly text: string
}

export interface Repository {
  readonly name: string
  readonly isSite: boolean
  readonly files: RubyFile[]
}

const SKIPPED_FOLDER = /^(?:\..*|spec|tests?|examples|node_modules)$/
const TEMPLATE = /^(.*\/|)templates\/.*(?<!\.epp)$/
const LIBRARY = /^(.*?\/|)lib\/(.*)\.rb$/
const FUNCTION = /^puppet\/(?:parser\/)?functions\//
const TYPE = /^puppet\/type\/[^/]+$/

/** A folder with a `metadata.json` and no control repo's files is a module. Any other is a site. */
export function readRepository(folder: string): Repository {
  const has = (name: string): boolean => existsSync(join(folder, name))
  const isSite = !has('metadata.json') || has('environment.conf') || has('manifests/site.pp')
  const repository: Repository = { name: basename(resolve(folder)), isSite, files: [] }
  for (const path of pathsUnder(folder, '')) {
    const file = readRuby(repository, folder, path)
    if (file) repository.files.push(file)
  }
  return repository
}

function pathsUnder(top: string, prefix: string): string[] {
  return readdirSync(join(top, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (entry.isFile()) return [prefix + entry.name]
    return entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name) ? pathsUnder(top, `${prefix}${entry.name}/`) : []
  })
}

function readRuby(repository: Repository, folder: string, path: string): RubyFile | undefined {
  const template = TEMPLATE.exec(path)
  const [, module, feature = ''] = template ?? LIBRARY.exec(path) ?? []
  if (module === undefined) return undefined
  const text = readFileSync(join(folder, path), 'utf8')
  if (!template) return { repository, path, module, kind: libraryKind(feature, text), text }
  // A template with no tags holds no Ruby, and would flatter the figures. `$name` in a tag marks an EPP template.
  const isErb = text.includes('<%') && (path.endsWith('.erb') || !/<%[-=]?\s*[$|]/.test(text))
  return isErb ? { repository, path, module, kind: 'template', text } : undefined
}

function libraryKind(feature: string, text: string): FileKind {
  if (FUNCTION.test(feature)) return text.includes('Puppet::LookupContext') ? 'backend' : 'function'
  return TYPE.test(feature) ? 'type' : 'helper'
}
