import type { WatchedPath } from '@pupcat/loader'
import type { CompilerSettings } from './settings.ts'

const ENDINGS = ['.pp', '.epp', '.erb', '.rb', '.yaml', '.eyaml', '.yml', '.json', '.conf']

/** All of an environment's code and data, to watch when it is not known which of it was read. */
export function codeTrees({ layout }: CompilerSettings): WatchedPath[] {
  const { directory, baseModulePath, modulePath = [], modules = [] } = layout
  const folders = [directory, ...baseModulePath, ...modulePath, ...modules.map((module) => module.directory)]
  return folders.map((path) => ({ path, scope: 'tree', endings: ENDINGS }))
}
