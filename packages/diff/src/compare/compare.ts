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
import { encodeBytes } from '@pupcat/types'
import { type ChangeDetail, type ChangePlace, kindOf, type ResourceChange, type Shown } from './change.ts'
import type { ComparedResource, ValuePair } from './compared.ts'
import { PrivateContent } from './private-content.ts'
import { isSameData } from './same-data.ts'
import { Secrets } from './secrets.ts'
import { showFiles, showValues, textOf } from './show.ts'
import { type CompareSources, sourceRequestOfView } from './sources.ts'

export interface CompareOptions {
  /** Compare each resource's tags too. Most are inherited, so one moved class changes a great many. */
  readonly tags?: boolean | undefined
  readonly compareSources?: CompareSources | undefined
  /** How a manifest's path is shown. */
  readonly showPath?: ((path: string) => string) | undefined
}

/** Finds and shows the differences between the resources of two catalogs. No Sensitive value is in a detail. */
export class Comparison {
  readonly secrets: Secrets
  /** What is behind each detail of a parameter or a file, secrets included. It must not reach a report. */
  readonly values = new Map<ChangeDetail, ValuePair>()
  private readonly privateContent: PrivateContent
  private readonly oldContainers: ReadonlyMap<string, string[]>
  private readonly newContainers: ReadonlyMap<string, string[]>

  constructor(
    readonly before: CatalogView,
    readonly after: CatalogView,
    private readonly options: CompareOptions,
  ) {
    this.secrets = new Secrets(before, after)
    this.privateContent = new PrivateContent(before, after)
    this.oldContainers = containersByReference(before.edges)
    this.newContainers = containersByReference(after.edges)
  }

  /** Changed and added resources in the new catalog's order, and then the removed ones. */
  resources(): ComparedResource[] {
    const [oldResources, newResources] = [byReference(this.before.resources), byReference(this.after.resources)]
    const found: ComparedResource[] = []
    for (const [ref, after] of newResources) {
      const before = oldResources.get(ref)
      const details = this.details(before, after)
      if (before && details.length === 0) continue
      found.push({ change: this.change(kindOf(before, after), after, details), resource: after, before, after })
    }
    for (const [ref, before] of oldResources) {
      if (!newResources.has(ref)) found.push({ change: this.change('removed', before, []), resource: before, before })
    }
    return found
  }

  /** The `content` of a file that no one resource holds. `shown` stands in for the line diff of the two texts. */
  contentDetail(before: string | undefined, after: string | undefined, shown?: Shown): ChangeDetail {
    const [old, now] = [before, after].map((text) => (text === undefined ? text : encodeBytes(text)))
    const values = shown ?? showFiles(old, now, this.secrets)
    const detail = { kind: kindOf(before, after), aspect: 'parameter', name: 'content', ...values } as const
    this.values.set(detail, { before, after })
    return detail
  }

  private change(kind: ResourceChange['kind'], resource: ResourceView, details: ChangeDetail[]): ResourceChange {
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
    else if (name === 'content' && this.privateContent.covers(before, after)) shown = { hidden: 'show_diff' }
    else shown = showValues(old?.data, now?.data, this.secrets)
    const place = this.place((now ?? old)?.location)
    const detail = { kind: kindOf(old, now), aspect: 'parameter', name, place, ...shown } as const
    this.values.set(detail, { before: old?.data, after: now?.data })
    into.push(detail)
  }

  private addSources(into: ChangeDetail[], before: ResourceView | undefined, after: ResourceView): void {
    const [oldRequest, newRequest] = [before && sourceRequestOfView(before), sourceRequestOfView(after)]
    if (!oldRequest && !newRequest) return
    const source = after.parameters.get('source') ?? before?.parameters.get('source')
    const place = this.place(source?.location)
    for (const file of this.options.compareSources?.(oldRequest, newRequest) ?? []) {
      const name = source?.sensitive ? 'source' : this.secrets.scrub(file.address)
      if ('isExecutable' in file) {
        const [old, now] = [!file.isExecutable, file.isExecutable].map((is) => (is ? 'executable' : 'not executable'))
        into.push({ kind: 'changed', aspect: 'source', name, place, before: old, after: now })
        continue
      }
      let shown: Shown
      if (source?.sensitive || before?.parameters.get('source')?.sensitive) shown = { hidden: 'sensitive' }
      else if (this.privateContent.covers(before, after)) shown = { hidden: 'show_diff' }
      else shown = showFiles(file.before, file.after, this.secrets)
      const detail = { kind: kindOf(file.before, file.after), aspect: 'source', name, place, ...shown } as const
      if (shown.lines) this.values.set(detail, { before: textOf(file.before), after: textOf(file.after) })
      into.push(detail)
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

  place(place: Location | undefined): ChangePlace | undefined {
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
