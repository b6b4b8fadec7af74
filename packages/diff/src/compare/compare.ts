import {
  byReference,
  type CatalogView,
  containersByReference,
  flatten,
  isRelationship,
  type Location,
  type ParameterView,
  type ResourceView,
} from '@pupcat/catalog'
import { type ChangeDetail, type ChangePlace, kindOf, type ResourceChange, type Shown } from './change.ts'
import { isSameData } from './same-data.ts'
import { Secrets } from './secrets.ts'
import { showFiles, showValues } from './show.ts'
import { type CompareSources, sourceRequestOfView } from './sources.ts'

export interface CompareOptions {
  /** Compare each resource's tags too. Most are inherited, so one moved class changes a great many. */
  readonly tags?: boolean | undefined
  readonly compareSources?: CompareSources | undefined
  /** How a manifest's path is shown. */
  readonly showPath?: ((path: string) => string) | undefined
}

/** Changed and added resources in the new catalog's order, and then the removed ones. No Sensitive value is in them. */
export function compareCatalogs(
  before: CatalogView,
  after: CatalogView,
  options: CompareOptions = {},
): ResourceChange[] {
  const comparison = new Comparison(before, after, options)
  const [oldResources, newResources] = [byReference(before.resources), byReference(after.resources)]
  const changes: ResourceChange[] = []
  for (const [ref, resource] of newResources) {
    const old = oldResources.get(ref)
    const details = comparison.details(old, resource)
    if (!old || details.length > 0) changes.push(comparison.change(kindOf(old, resource), resource, details))
  }
  for (const [ref, old] of oldResources) if (!newResources.has(ref)) changes.push(comparison.change('removed', old, []))
  return changes
}

class Comparison {
  private readonly secrets: Secrets
  private readonly oldContainers: ReadonlyMap<string, string[]>
  private readonly newContainers: ReadonlyMap<string, string[]>

  constructor(
    before: CatalogView,
    after: CatalogView,
    private readonly options: CompareOptions,
  ) {
    this.secrets = new Secrets(before, after)
    this.oldContainers = containersByReference(before.edges)
    this.newContainers = containersByReference(after.edges)
  }

  change(kind: ResourceChange['kind'], resource: ResourceView, details: ChangeDetail[]): ResourceChange {
    const title = this.secrets.scrub(resource.title)
    return { kind, type: resource.type, title, place: this.place(resource.location), details }
  }

  details(before: ResourceView | undefined, after: ResourceView): ChangeDetail[] {
    const details: ChangeDetail[] = []
    for (const name of after.parameters.keys()) this.addParameter(details, name, before, after)
    for (const name of before?.parameters.keys() ?? []) {
      if (!after.parameters.has(name)) this.addParameter(details, name, before, after)
    }
    // Puppet's own catalogs list parameters in another order than ours.
    details.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)))
    this.addSources(details, before, after)
    const oldContainers = (before && this.oldContainers.get(before.ref)) ?? []
    this.addMembers(details, 'containment', 'containment', oldContainers, this.newContainers.get(after.ref) ?? [])
    if (this.options.tags && before) this.addMembers(details, 'tag', 'tag', before.tags, after.tags)
    if ((before?.exported ?? false) !== after.exported) {
      const values = { before: before && String(before.exported), after: String(after.exported) }
      details.push({ kind: kindOf(before, after), aspect: 'exported', name: 'exported', ...values })
    }
    return details
  }

  private addParameter(
    into: ChangeDetail[],
    name: string,
    before: ResourceView | undefined,
    after: ResourceView,
  ): void {
    const [old, now] = [givenParameter(before, name), givenParameter(after, name)]
    if (isSameData(old?.data, now?.data) && old?.sensitive === now?.sensitive) return
    const sensitive = old?.sensitive || now?.sensitive
    if (isRelationship(name) && !sensitive) {
      this.addMembers(into, 'relationship', name, references(old), references(now), old, now)
      return
    }
    let shown: Shown
    if (sensitive) shown = { hidden: 'sensitive' }
    else if (name === 'content' && hidesContent(before, after)) shown = { hidden: 'show_diff' }
    else shown = showValues(old?.data, now?.data, this.secrets)
    into.push({
      kind: kindOf(old, now),
      aspect: 'parameter',
      name,
      place: this.place((now ?? old)?.location),
      ...shown,
    })
  }

  private addSources(into: ChangeDetail[], before: ResourceView | undefined, after: ResourceView): void {
    const [oldRequest, newRequest] = [before && sourceRequestOfView(before), sourceRequestOfView(after)]
    if (!oldRequest && !newRequest) return
    const source = after.parameters.get('source') ?? before?.parameters.get('source')
    for (const file of this.options.compareSources?.(oldRequest, newRequest) ?? []) {
      const name = source?.sensitive ? 'source' : this.secrets.scrub(file.address)
      if ('isExecutable' in file) {
        const [old, now] = [!file.isExecutable, file.isExecutable].map((is) => (is ? 'executable' : 'not executable'))
        into.push({
          kind: 'changed',
          aspect: 'source',
          name,
          place: this.place(source?.location),
          before: old,
          after: now,
        })
        continue
      }
      let shown: Shown
      if (source?.sensitive || before?.parameters.get('source')?.sensitive) shown = { hidden: 'sensitive' }
      else
        shown = hidesContent(before, after) ? { hidden: 'show_diff' } : showFiles(file.before, file.after, this.secrets)
      into.push({
        kind: kindOf(file.before, file.after),
        aspect: 'source',
        name,
        place: this.place(source?.location),
        ...shown,
      })
    }
  }

  /** For what is a set: neither order nor repetition is a change. */
  private addMembers(
    into: ChangeDetail[],
    aspect: ChangeDetail['aspect'],
    name: string,
    before: readonly string[],
    after: readonly string[],
    oldParameter?: ParameterView,
    newParameter?: ParameterView,
  ): void {
    if (before.length === after.length && before.every((member, at) => member === after[at])) return
    for (const member of missingFrom(after, before)) {
      const place = this.place(oldParameter?.location)
      into.push({ kind: 'removed', aspect, name, place, before: this.secrets.scrub(member) })
    }
    for (const member of missingFrom(before, after)) {
      into.push({
        kind: 'added',
        aspect,
        name,
        place: this.place(newParameter?.location),
        after: this.secrets.scrub(member),
      })
    }
  }

  private place(place: Location | undefined): ChangePlace | undefined {
    if (!place?.file) return undefined
    return { file: this.options.showPath?.(place.file) ?? place.file, line: place.line }
  }
}

/** A stored catalog may list a parameter as null, which is the same as leaving it out. */
function givenParameter(resource: ResourceView | undefined, name: string): ParameterView | undefined {
  const parameter = resource?.parameters.get(name)
  return parameter?.value === null ? undefined : parameter
}

function references(parameter: ParameterView | undefined): string[] {
  return flatten(parameter?.data ?? []).filter((item) => typeof item === 'string')
}

function missingFrom(known: readonly string[], members: readonly string[]): string[] {
  const present = new Set(known)
  return [...new Set(members)].filter((member) => !present.has(member)).sort()
}

/** `show_diff => false` is how Puppet's users keep a file's content out of reports. */
function hidesContent(...resources: (ResourceView | undefined)[]): boolean {
  const settings = resources.map((resource) => resource?.parameters.get('show_diff')?.data)
  return settings.some((setting) => setting === false || setting === 'false' || setting === 'no')
}
