import type { Catalog, Resource } from '@pupcat/compiler'
import type { ResourceSelection, SnapshotFilter } from '@pupcat/site'

/** @internal */
export function selectResources(catalog: Catalog, { only = {}, except = {} }: SnapshotFilter): Resource[] {
  const wanted = testsOf(catalog, only)
  const unwanted = testsOf(catalog, except)
  return catalog.resources.filter(
    (resource) => wanted.every((fits) => fits(resource)) && !unwanted.some((fits) => fits(resource)),
  )
}

function testsOf(catalog: Catalog, { types, classes, tags }: ResourceSelection): ((resource: Resource) => boolean)[] {
  const tests: ((resource: Resource) => boolean)[] = []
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

function containedIn(catalog: Catalog, classes: readonly string[]): Set<string> {
  const contents = new Map<string, string[]>()
  for (const { source, target } of catalog.edges) {
    if (!contents.get(source)?.push(target)) contents.set(source, [target])
  }
  const found = new Set(classes.flatMap((name) => catalog.resource('Class', name)?.ref ?? []))
  for (const ref of found) for (const inner of contents.get(ref) ?? []) found.add(inner)
  return found
}
