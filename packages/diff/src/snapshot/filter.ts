import type { CatalogView, ResourceView } from '@pupcat/catalog'
import { Reference } from '@pupcat/compiler'
import type { ResourceSelection, SnapshotFilter } from '@pupcat/site'

export function selectResources(catalog: CatalogView, { only = {}, except = {} }: SnapshotFilter): ResourceView[] {
  const wanted = testsOf(catalog, only)
  const unwanted = testsOf(catalog, except)
  return catalog.resources.filter(
    (resource) => wanted.every((fits) => fits(resource)) && !unwanted.some((fits) => fits(resource)),
  )
}

function testsOf(
  catalog: CatalogView,
  { types, classes, tags }: ResourceSelection,
): ((resource: ResourceView) => boolean)[] {
  const tests: ((resource: ResourceView) => boolean)[] = []
  const lower = (names: readonly string[]): Set<string> =>
    new Set(names.map((name) => name.toLowerCase().replace(/^::/, '')))
  if (types?.length) {
    const names = lower(types)
    tests.push(({ type }) => names.has(type.toLowerCase()))
  }
  if (tags?.length) {
    const names = lower(tags)
    tests.push((resource) => resource.tags.some((tag) => names.has(tag)))
  }
  if (classes?.length) {
    const inside = containedIn(catalog, classes)
    tests.push(({ ref }) => inside.has(ref))
  }
  return tests
}

function containedIn(catalog: CatalogView, classes: readonly string[]): Set<string> {
  const contents = new Map<string, string[]>()
  for (const { source, target } of catalog.edges) {
    if (!contents.get(source)?.push(target)) contents.set(source, [target])
  }
  const found = new Set(classes.map((name) => String(new Reference('Class', name))))
  for (const ref of found) for (const inner of contents.get(ref) ?? []) found.add(inner)
  return found
}
