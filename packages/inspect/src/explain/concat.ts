import { type Catalog, type Resource, referenceTo, viewOfCatalog } from '@pupcat/catalog'
import { concatFiles, fragmentsInOrder, rooted } from '@pupcat/check'

/** The concat file at a path, which has no `File` in the catalog: the agent adds that. */
export function concatAt(catalog: Catalog, path: string): Resource | undefined {
  const found = concatFiles(viewOfCatalog(catalog)).find((file) => rooted(file.path) === rooted(path))
  return found && catalog.resolve(referenceTo('Concat_file', found.resource.title))
}

/** The fragments of a `Concat` or a `Concat_file`, in the file's order. Undefined for any other resource. */
export function fragmentsOf(
  catalog: Catalog,
  { type, title }: Resource,
): { resource: Resource; order: string }[] | undefined {
  if (type !== 'Concat' && type !== 'Concat_file') return undefined
  const file = concatFiles(viewOfCatalog(catalog)).find(({ resource }) => resource.title === title)
  return (
    file &&
    fragmentsInOrder(file).flatMap(({ fragment, order }) => {
      const resource = catalog.resolve(referenceTo('Concat_fragment', fragment.title))
      return resource ? { resource: asWritten(resource), order } : []
    })
  )
}

/** The `Concat::Fragment` that a manifest declared, where there is one around the module's own resource. */
function asWritten(resource: Resource): Resource {
  const around = resource.container?.resource
  return around && around.type === 'Concat::Fragment' ? around : resource
}
