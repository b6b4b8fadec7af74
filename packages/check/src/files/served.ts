import type { Layout } from '@pupcat/loader'

/** What is behind a `source` address. Only the agent can fetch a `remote` one. */
export type ReadSource = (
  address: string,
) => { readonly text: string; readonly sensitive?: boolean } | 'missing' | 'remote'

/** Any server's name will do, since a site's servers all serve the same environment. */
const MODULE_FILE = /^puppet:\/\/[^/]*\/+modules\/+([^/]+)\/*(.*)$/s

export function isModuleAddress(address: string): boolean {
  return MODULE_FILE.test(address)
}

/** Where a module has the file behind a `puppet:` address, whether it exists or not. */
export function servedPath(address: string, layout: Layout): string | undefined {
  const [, module, name = ''] = MODULE_FILE.exec(address) ?? []
  // The file server refuses a path that climbs.
  if (module === undefined || name.split('/').includes('..')) return undefined
  return layout.moduleFilePath('files', `${module}/${name}`)?.replace(/\/+$/, '')
}

/** Reads the files of an environment's modules, as its server would hand them out. */
export function moduleSources(layout: Layout): ReadSource {
  return (address) => {
    if (!isModuleAddress(address)) return 'remote'
    const path = servedPath(address, layout)
    const text = path === undefined ? undefined : layout.files.text(path)
    return text === undefined ? 'missing' : { text }
  }
}
