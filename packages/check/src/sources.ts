import { posix } from 'node:path'
import type { ResourceView } from '@pupcat/catalog'
import { didYouMean, type PuppetError } from '@pupcat/diagnostics'
import type { Layout } from '@pupcat/loader'
import { attributeOf, isDeferredAttribute, stringsOf } from './attributes.ts'
import { faultError } from './problem.ts'

/** The one mount point that the environment's own files tell about. */
const MODULE_FILE = /^puppet:\/\/\/+modules\/+([^/]+)\/*(.*)$/s

/** Finds a `source` of which no alternative exists. Any alternative outside `puppet:///modules` might. */
export function checkSource(resource: ResourceView, layout: Layout): PuppetError[] {
  if (!resource.resourceKind.info || !resource.parameters.has('source') || isDeferredAttribute(resource, 'source'))
    return []
  // A file reads its source's metadata even when it is to be absent. Other types do not.
  if (resource.type !== 'File' && attributeOf(resource, 'ensure') === 'absent') return []

  const sources = stringsOf(resource, 'source')
  let hint: string | undefined
  for (const source of sources) {
    const [, moduleName, name] = MODULE_FILE.exec(source) ?? []
    if (moduleName === undefined) return []
    const path = layout.moduleFilePath('files', `${moduleName}/${name}`)?.replace(/\/+$/, '')
    if (path !== undefined && layout.files.kind(path)) return []
    hint ??= path === undefined ? missingModuleHint(moduleName, layout) : missingFileHint(path, layout)
  }
  if (sources.length === 0) return []
  const reason = `Could not retrieve information from environment ${layout.name} source(s) ${sources.join(', ')}`
  return [faultError(resource, { attribute: 'source', reason, hint }, 'FILE_NOT_FOUND')]
}

function missingModuleHint(name: string, layout: Layout): string {
  return `There is no module '${name}'. ${didYouMean(name, layout.moduleNames()) ?? ''}`.trim()
}

function missingFileHint(path: string, { files }: Layout): string {
  if (path.includes('/files/files/'))
    return "The URL leaves out the module's 'files' folder: puppet:///modules/MODULE/NAME."
  const similar = didYouMean(posix.basename(path), files.list(posix.dirname(path)))
  return files.outsideHint(path) ?? `Looked for ${path}. ${similar ?? ''}`.trim()
}
