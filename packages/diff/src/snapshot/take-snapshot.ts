import type { Catalog, Compiler, PuppetValue, Resource } from '@pupcat/compiler'
import { compareText } from '@pupcat/fleet'
import type { SnapshotFilter } from '@pupcat/site'
import { selectResources } from './filter.ts'
import { scrubValue, textScrubber } from './scrub.ts'
import { Snapshot, type SnapshotResource } from './snapshot.ts'

/** Their order means nothing, and shifts as code moves. */
const SETS = new Set(['before', 'notify', 'require', 'subscribe', 'tag'])
const ALWAYS_THERE = new Set(['Stage[main]', 'Class[Settings]', 'Class[main]'])

/** `compiler` is the one that compiled the catalog, where known. */
export function takeSnapshot(catalog: Catalog, filter: SnapshotFilter, compiler: Compiler | undefined): Snapshot {
  const scrub = textScrubber(catalog, compiler)
  const containers = new Map<string, string[]>()
  for (const { source, target } of catalog.edges) {
    if (source !== 'Stage[main]') containers.set(target, [...(containers.get(target) ?? []), scrub(source)])
  }
  const resources = selectResources(catalog, filter)
    .filter((resource) => !isAlwaysThere(resource))
    .map(
      ({ type, title, ref, exported, parameters }): SnapshotResource => ({
        type,
        title: scrub(title),
        containers: containers.get(ref)?.sort() ?? [],
        exported,
        parameters: Object.fromEntries(
          Object.entries(parameters)
            .sort(([a], [b]) => compareText(a, b))
            .map(([name, value]) => [name, ordered(name, scrubValue(value, scrub))]),
        ),
      }),
    )
  return new Snapshot(resources.sort((a, b) => compareText(a.type, b.type) || compareText(a.title, b.title)))
}

/** Every catalog has these, so they show only once the code has added to them. */
function isAlwaysThere({ ref, parameters }: Resource): boolean {
  return ALWAYS_THERE.has(ref) && Object.keys(parameters).every((name) => name === 'name')
}

function ordered(name: string, value: PuppetValue): PuppetValue {
  return SETS.has(name) && Array.isArray(value) ? value.toSorted((a, b) => compareText(String(a), String(b))) : value
}
