import { basename } from 'node:path'
import type { CompilerSettings } from '@pupcat/compiler'
import { findList, isPuppetfile, readList } from './wanted/read-list.ts'
import { mayReadFiles } from './wanted/run-puppetfile.ts'
import { ListSandbox } from './wanted/sandbox.ts'
import { isRemote, type ModuleList, moduleNameOf } from './wanted/wanted.ts'

export interface ListChanges {
  /** Such as `Puppetfile`. */
  readonly fileName: string
  /** The modules that are listed differently, sorted. The file's own name stands for a change that is not understood. */
  readonly modules: readonly string[]
  /** The folders that either side gives those modules. */
  readonly paths: readonly string[]
}

/** How the lists of modules of a diff's two sides differ. Undefined where they ask for the same. */
export function changedModules(before: CompilerSettings, after: CompilerSettings): ListChanges | undefined {
  const [old, now] = [before, after].map((settings) => {
    const sandbox = new ListSandbox(settings)
    const file = findList(sandbox)
    return file === undefined ? undefined : sandbox.source(file)
  })
  const file = now?.file ?? old?.file
  if (!file) return undefined
  const isSameText = old?.file === now?.file && old?.text === now?.text
  if (isSameText && !(isPuppetfile(file) && mayReadFiles(now?.text ?? ''))) return undefined
  const lists = [readList(before), readList(after)] as const
  const [was, is] = [entriesOf(lists[0]), entriesOf(lists[1])]
  const modules = [...new Set([...was.keys(), ...is.keys()])].filter((name) => was.get(name) !== is.get(name)).sort()
  const fileName = basename(file)
  if (modules.length === 0 && !isSameText && lists.some((list) => list?.errors.length)) modules.push(fileName)
  const entries = lists.flatMap(
    (list) => list?.modules.filter((one) => isRemote(one) && modules.includes(one.name)) ?? [],
  )
  return modules.length > 0 ? { fileName, modules, paths: [...new Set(entries.map(({ path }) => path))] } : undefined
}

function entriesOf(list: ModuleList | undefined): Map<string, string> {
  const { names = [], modules = [], requirements = [] } = list ?? {}
  return new Map([
    ...names.map((name) => [name, ''] as const),
    ...requirements.map(({ slug, range }) => [moduleNameOf(slug), `${slug} ${range}`] as const),
    ...modules.map(({ name, path, origin }) => [name, JSON.stringify([path, origin])] as const),
  ])
}
