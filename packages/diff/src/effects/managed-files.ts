import { posix } from 'node:path'
import { type CatalogView, flatten, type ResourceView } from '@pupcat/catalog'
import { matchesPattern } from '@pupcat/site'
import { nameOf, settingOf } from './settings.ts'

/** A catalog's files by their paths, for telling which resource is in charge of a path. */
export class ManagedFiles {
  private readonly byPath = new Map<string, ResourceView>()

  constructor({ resources }: CatalogView) {
    for (const resource of resources) {
      if (resource.type === 'File' || resource.type === 'Concat_file') this.byPath.set(nameOf(resource), resource)
    }
  }

  has(path: string): boolean {
    return this.byPath.has(path)
  }

  /** The nearest managed folder above a path. An agent lets none that is further up touch the path. */
  folderAround(path: string): ResourceView | undefined {
    const parent = posix.dirname(path)
    return parent === path ? undefined : (this.byPath.get(parent) ?? this.folderAround(parent))
  }
}

/** Whether the `recurselimit` and `ignore` of a recursive folder let it get to a path below it. */
export function recursesTo(folder: ResourceView, path: string): boolean {
  const names = posix.relative(nameOf(folder), path).split('/')
  if (names.length > Number(settingOf(folder, 'recurselimit') ?? Infinity)) return false
  const ignored = flatten([folder.parameters.get('ignore')?.data ?? []]).map(String)
  return !ignored.some((pattern) => names.some((name) => matchesPattern(pattern, name)))
}
