import { type CatalogView, containersByReference, type ResourceView } from '@pupcat/catalog'
import { type Compiler, type PuppetValue, publicParameters } from '@pupcat/compiler'
import { compareText } from '@pupcat/fleet'
import type { SnapshotFilter } from '@pupcat/site'
import { selectResources } from './filter.ts'
import { scrubValue, textScrubber } from './scrub.ts'
import { Snapshot, type SnapshotResource } from './snapshot.ts'

/** Their order means nothing, and shifts as code moves. */
const SETS = new Set(['before', 'notify', 'require', 'subscribe', 'tag'])
const ALWAYS_THERE = new Set(['Stage[main]', 'Class[Settings]', 'Class[main]'])

/** `compiler` is the one that compiled the catalog, where known. `exists` is asked about each path in the repository that it names. */
export function takeSnapshot(
  catalog: CatalogView,
  filter: SnapshotFilter,
  compiler: Compiler | undefined,
  exists?: (path: string) => boolean,
): Snapshot {
  const scrub = textScrubber(catalog, compiler, exists)
  const containers = containersByReference(catalog.edges.filter(({ source }) => source !== 'Stage[main]'))
  const resources = selectResources(catalog, filter)
    .filter((resource) => !isAlwaysThere(resource))
    .map(
      (resource): SnapshotResource => ({
        type: resource.type,
        title: scrub(resource.title),
        containers: containers.get(resource.ref)?.map(scrub).sort() ?? [],
        exported: resource.exported,
        parameters: Object.fromEntries(
          Object.entries(publicParameters(resource))
            .sort(([a], [b]) => compareText(a, b))
            .map(([name, value]) => [name, ordered(name, scrubValue(value, scrub))]),
        ),
      }),
    )
  return new Snapshot(resources.sort((a, b) => compareText(a.type, b.type) || compareText(a.title, b.title)))
}

/** Every catalog has these, so they show only once the code has added to them. */
function isAlwaysThere({ ref, parameters }: ResourceView): boolean {
  return ALWAYS_THERE.has(ref) && [...parameters.keys()].every((name) => name === 'name')
}

function ordered(name: string, value: PuppetValue): PuppetValue {
  return SETS.has(name) && Array.isArray(value) ? value.toSorted((a, b) => compareText(String(a), String(b))) : value
}
