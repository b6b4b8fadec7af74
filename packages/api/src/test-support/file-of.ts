import { viewOfCatalog } from '@pupcat/catalog'
import { type NodeFile, nodeFileAt, openBase, previewFiles, typeContextOf } from '@pupcat/check'
import { type Catalog, withCompileErrors } from '@pupcat/compiler'
import { withOrigin } from './inspection.ts'

export interface FoundFile {
  /** In the clear, and with its secrets redacted. Both are undefined if the catalog does not manage the path. */
  readonly file: NodeFile | undefined
  readonly shown: NodeFile | undefined
  /** All the paths that it manages. */
  readonly paths: readonly string[]
}

/** A stored catalog has no modules, so its `source` files are not known. */
export function fileOf({ origin, view }: Catalog, path: string, options: { readonly base?: string }): FoundFile {
  const [unknown] = Object.keys(options).filter((name) => name !== 'base')
  if (unknown !== undefined) throw new TypeError(`toHaveFile() has no option '${unknown}'`)
  const find = (): FoundFile => {
    const base = options.base === undefined ? undefined : openBase(options.base, origin?.compiler)
    const preview = previewFiles(origin ? viewOfCatalog(origin.catalog) : view, origin && typeContextOf(origin), base)
    const paths = preview.machine.entries().map((entry) => entry.path)
    return { file: nodeFileAt(preview, path, true), shown: nodeFileAt(preview, path, false), paths }
  }
  return origin ? withOrigin(origin, find) : withCompileErrors(find)
}
