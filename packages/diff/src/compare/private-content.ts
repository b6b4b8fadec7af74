import type { CatalogView, ResourceView } from '@pupcat/catalog'
import { concatFiles } from '@pupcat/check'

/** `show_diff => false` is how Puppet's users keep a file's content out of reports. On a concat file it covers the fragments. */
export class PrivateContent {
  private fragmentTitles: ReadonlySet<string> | undefined = undefined

  constructor(
    private readonly before: CatalogView,
    private readonly after: CatalogView,
  ) {}

  covers(...resources: (ResourceView | undefined)[]): boolean {
    return resources.some((resource) => resource && (refusesDiff(resource) || this.isPrivateFragment(resource)))
  }

  private isPrivateFragment({ type, title }: ResourceView): boolean {
    if (type !== 'Concat_fragment' && type !== 'Concat::Fragment') return false
    this.fragmentTitles ??= new Set(
      [this.before, this.after]
        .flatMap(concatFiles)
        .filter(({ resource }) => refusesDiff(resource))
        .flatMap(({ fragments }) => fragments.map((fragment) => fragment.title)),
    )
    return this.fragmentTitles.has(title)
  }
}

export function refusesDiff({ parameters }: ResourceView): boolean {
  const setting = parameters.get('show_diff')?.data
  return setting === false || setting === 'false' || setting === 'no'
}
