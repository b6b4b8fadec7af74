import { dirname, join } from 'node:path'
import { type CompilerSettings, selfAndParents } from '@pupcat/compiler'
import { isWithin } from '@pupcat/loader'
import { FixturesReader } from './fixtures.ts'
import { ListBuilder } from './list-builder.ts'
import { readMetadata } from './metadata.ts'
import { readPuppetfile } from './puppetfile.ts'
import { ListSandbox } from './sandbox.ts'
import type { ModuleList } from './wanted.ts'

const FIXTURES = ['.fixtures.yml', '.fixtures.yaml']

/** What the user chose in place of the defaults. The paths are absolute. */
export interface ListChoice {
  readonly file?: string | undefined
  readonly folder?: string | undefined
}

/** The file that lists an environment's modules, or a module's dependencies. */
export function findList(sandbox: ListSandbox): string | undefined {
  return listCandidates(sandbox.settings).find((path) => sandbox.isFile(path))
}

/** Where that file may be, in order. */
export function listCandidates({ root, layout }: CompilerSettings): string[] {
  const [module] = layout.modules ?? []
  // From the environment's folder up to the repository's.
  const above = selfAndParents(layout.directory).filter((folder) => isWithin(folder, root))
  const folders = [layout.directory, ...above, root]
  return module
    ? [...FIXTURES, 'Puppetfile', 'metadata.json'].map((name) => join(module.directory, name))
    : ['Puppetfile', ...FIXTURES].flatMap((name) => folders.map((folder) => join(folder, name)))
}

export function isPuppetfile(file: string): boolean {
  return !/\.(?:ya?ml|json)$/.test(file)
}

/** Undefined where there is no such file. The faults of one are in the result, and are not thrown. */
export function readList(settings: CompilerSettings, choice: ListChoice = {}): ModuleList | undefined {
  const sandbox = new ListSandbox(settings, choice.file === undefined ? [] : [dirname(choice.file)])
  const file = choice.file ?? findList(sandbox)
  if (file === undefined) return undefined
  const source = sandbox.source(file)
  const isForControlRepo = isPuppetfile(file) && !settings.layout.modules?.length
  const usual = join(dirname(file), isForControlRepo ? 'modules' : 'spec/fixtures/modules')
  const list = new ListBuilder(file, choice.folder ?? usual)
  list.attempt(source.placeOfLine(1), () => {
    if (isPuppetfile(file)) readPuppetfile(source, list, sandbox, choice.folder !== undefined)
    else if (file.endsWith('.json')) readMetadata(source, list)
    else new FixturesReader(source, list, sandbox).read()
  })
  return list.finish()
}
